package org.binsense.cluster;

import java.nio.file.Path;
import java.util.List;

/** The driver's connection to executors that all have the same archive. Any thread may call it. */
public interface Cluster extends AutoCloseable {
  /** The way to a cluster. The launcher offers it as a service. */
  interface Connector {
    /**
     * Connects, which may take a minute.
     *
     * @param archive a zip file for each executor's {@link RemoteWorker}, which must outlast the
     *     cluster
     * @param log where the cluster's own log goes
     */
    Cluster connect(String master, Path archive, Path log) throws UnavailableException;
  }

  /** The message tells the user why, and what to do. */
  final class UnavailableException extends Exception {
    public UnavailableException(String message) {
      super(message);
    }
  }

  /** Hears of a submission on any thread, and must not block. */
  interface Listener {
    void replied(int batch, BatchResult reply);

    /** The cluster has tried again and again, and gives up the batches that have no reply. */
    void abandoned(String cause);
  }

  interface Submission {
    void cancel();
  }

  /** Returns how many batches the executors of this moment can compute at once. */
  int cores();

  /** Tells whether the cluster has ended this connection, or is gone. */
  boolean isStopped();

  /** Has batches computed, and returns at once. */
  Submission submit(List<Batch> batches, Listener listener);

  @Override
  void close();
}
