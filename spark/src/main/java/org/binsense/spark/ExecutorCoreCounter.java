package org.binsense.spark;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;

/**
 * Counts the tasks that the executors can run at once. Only a listener that Spark makes itself
 * hears of the first executors, hence the static count; a process has one context at a time.
 */
public final class ExecutorCoreCounter extends SparkListener {
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final Map<String, Integer> byExecutor = new ConcurrentHashMap<>();
  private final int perTask;

  public ExecutorCoreCounter(SparkConf settings) {
    perTask = (int) Math.ceil(settings.getDouble("spark.task.cpus", 1));
    COUNT.set(0);
  }

  static int count() {
    return COUNT.get();
  }

  @Override
  public void onExecutorAdded(SparkListenerExecutorAdded added) {
    byExecutor.put(added.executorId(), added.executorInfo().totalCores() / perTask);
    recount();
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
    byExecutor.remove(removed.executorId());
    recount();
  }

  private void recount() {
    COUNT.set(byExecutor.values().stream().mapToInt(Integer::intValue).sum());
  }
}
