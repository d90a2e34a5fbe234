package org.binsense.cluster;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** Computes batches on an executor, on as many threads as call it. */
public interface RemoteWorker extends AutoCloseable {
  /** The launcher provides it to {@link java.util.ServiceLoader}. */
  interface Starter {
    /** Starts a Felix on an unpacked archive. */
    RemoteWorker start(Path archive);
  }

  /**
   * Computes a batch. A plug-in's failure is part of the reply.
   *
   * @throws java.util.concurrent.CancellationException soon after the condition holds
   */
  BatchResult compute(Batch batch, BooleanSupplier cancelled) throws InterruptedException;

  @Override
  void close();
}
