package org.binsense.api.workbench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.api.experiment.Quantity;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The results of a folder's latest run, as they stood when they were read. They are immutable, and
 * hold no file open.
 *
 * @since 1.2
 */
@ProviderType
public interface Results {
  /**
   * An estimate with its 95% confidence interval.
   *
   * @since 1.2
   */
  @ProviderType
  interface Interval {
    /** Returns the estimate. */
    double value();

    /** Returns the lower limit, which is infinite if the data set none. */
    double low();

    /** Returns the upper limit, which is infinite if the data set none. */
    double high();
  }

  /**
   * One pipeline at one point: a row of {@code results.csv}. Its value is the metric.
   *
   * @since 1.2
   */
  @ProviderType
  interface Row extends Interval {
    /** Returns the pipeline's name. */
    String pipeline();

    /** Returns the values of the axis and of the parameters that tell panels apart, by key. */
    Map<String, Double> point();

    /** Returns the number of trials, at least 1. */
    long trials();

    /** Returns the errors of all trials together. */
    long errors();

    /** Returns the number of trials with an error. */
    long frameErrors();

    /** Returns the number of trials in which a decoder stopped at its iteration limit. */
    long unconverged();

    /** Returns the number of trials in which a decoder diverged. */
    long diverged();

    /** Returns the decoders' mean time for one trial on one thread. */
    double seconds();

    /** Returns why there are no more trials, in the word of the column {@code stopped}. */
    String stopped();

    /** Returns each of the experiment's measures, summed over the trials. */
    Map<String, Double> measures();

    /** Returns the experiment's proportions by key, except those that met no case. */
    Map<String, Interval> proportions();

    /** Returns the experiment's means by key, except those whose count is 0. */
    Map<String, Double> means();
  }

  /**
   * What one curve needs to reach the target: a row of {@code thresholds.csv}.
   *
   * @since 1.2
   */
  @ProviderType
  interface Threshold {
    /** Returns the pipeline's name. */
    String pipeline();

    /** Returns the values of the parameters that tell panels apart, by key. */
    Map<String, Double> panel();

    /** Returns the value of the metric that was to be reached. */
    double target();

    /** Returns {@code reached}, {@code at edge}, {@code never reached} or {@code always below}. */
    String outcome();

    /** Returns the value of {@link Results#thresholdQuantity}, if it lies within the sweep. */
    Optional<Interval> interval();

    /** Returns the details of a least cost by key, if the experiment has a cost. */
    Map<String, Double> details();
  }

  /**
   * Two pipelines on the same trials of one point: a row of {@code comparisons.csv}. Its value is
   * the first's metric minus the second's, so the first is better if the upper limit is below 0.
   *
   * @since 1.2
   */
  @ProviderType
  interface Comparison extends Interval {
    /** Returns the first pipeline's name. */
    String first();

    /** Returns the second pipeline's name. */
    String second();

    /** Returns the point, as {@link Row#point} does. */
    Map<String, Double> point();

    /** Returns the number of trials that were paired. */
    long trials();
  }

  /** Returns what the rows' values are, such as the bit error rate. */
  Quantity metric();

  /** Returns the parameter that curves run along. */
  Quantity axis();

  /** Returns what a threshold is a value of: the experiment's cost if it has one, or the axis. */
  Quantity thresholdQuantity();

  /** Returns the descriptor's own points, ordered by pipeline, panel and axis. */
  List<Row> rows();

  /** Returns the thresholds; none if the descriptor has no target. */
  List<Threshold> thresholds();

  /** Returns the paired comparisons; none if there is one pipeline. */
  List<Comparison> comparisons();

  /** Returns why a pipeline failed, by its name. */
  Map<String, String> failures();

  /** Returns what to know before trusting the numbers, such as that some trials were not read. */
  List<String> warnings();

  /** Returns the table that {@code binsense run} prints. */
  String summary();
}
