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
  /** This process's Felix, by its kit. Its first task starts it. */
  private static final Map<String, RemoteWorker> OUTPOSTS = new ConcurrentHashMap<>();

  static {
    Runnable closeAll = () -> OUTPOSTS.keySet().forEach(BatchFunction::close);
    Runtime.getRuntime().addShutdownHook(new Thread(closeAll, "binsense-outposts"));
  }

  private final String kit;

  BatchFunction(String kit) {
    this.kit = kit;
  }

  @Override
  public BatchResult apply(Iterator<Batch> partition) {
    RemoteWorker outpost = OUTPOSTS.computeIfAbsent(kit, BatchFunction::start);
    try {
      return outpost.compute(partition.next(), TaskContext.get()::isInterrupted);
    } catch (InterruptedException | CancellationException e) {
      throw new TaskKilledException("its trials are no longer wanted");
    }
  }

  private static RemoteWorker start(String kit) {
    SparkLog.applyLevel(SparkEnv.get().conf());
    return ServiceLoader.load(RemoteWorker.Starter.class, RemoteWorker.class.getClassLoader())
        .iterator()
        .next()
        .start(Path.of(SparkFiles.get(kit)));
  }

  /** Stops the kit's Felix if it runs in this process, as with a {@code local} master. */
  static void close(String kit) {
    Optional.ofNullable(OUTPOSTS.remove(kit)).ifPresent(RemoteWorker::close);
  }
}
