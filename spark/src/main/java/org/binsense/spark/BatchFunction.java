package org.binsense.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.binsense.cluster.Batch;
import org.binsense.cluster.BatchResult;
import org.binsense.cluster.RemoteWorker;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What Spark runs on an executor for a partition, which is one batch. */
final class BatchFunction extends AbstractFunction1<Iterator<Batch>, BatchResult>
    implements Serializable {
  /** This process's Felix, by its archive. Its first task starts it. */
  private static final Map<String, RemoteWorker> WORKERS = new ConcurrentHashMap<>();

  static {
    Runnable closeAll = () -> WORKERS.keySet().forEach(BatchFunction::close);
    Runtime.getRuntime().addShutdownHook(new Thread(closeAll, "binsense-remote-workers"));
  }

  private final String archive;

  BatchFunction(String archive) {
    this.archive = archive;
  }

  @Override
  public BatchResult apply(Iterator<Batch> partition) {
    RemoteWorker worker = WORKERS.computeIfAbsent(archive, BatchFunction::start);
    try {
      return worker.compute(partition.next(), TaskContext.get()::isInterrupted);
    } catch (InterruptedException | CancellationException e) {
      throw new TaskKilledException("its trials are no longer wanted");
    }
  }

  private static RemoteWorker start(String archive) {
    SparkLog.applyLevel(SparkEnv.get().conf());
    return ServiceLoader.load(RemoteWorker.Starter.class, RemoteWorker.class.getClassLoader())
        .iterator()
        .next()
        .start(Path.of(SparkFiles.get(archive)));
  }

  /** Stops the archive's Felix if it runs in this process, as with a {@code local} master. */
  static void close(String archive) {
    Optional.ofNullable(WORKERS.remove(archive)).ifPresent(RemoteWorker::close);
  }
}
