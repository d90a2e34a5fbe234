package org.binsense.decoder.amp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Estimate.Status;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.BatchProducts;

/**
 * Takes several problems through their iterations side by side, so that they share each pass over
 * the matrix. A problem that ends gives its place to the next.
 */
final class AmpDecoder implements Decoder {
  private record Job(int index, AmpIteration iteration, Beliefs beliefs) {}

  private final CentredMatrix matrix;
  private final Amp.Settings settings;
  private final Deque<Beliefs> idle = new ArrayDeque<>();
  private final double[] logOdds;

  AmpDecoder(CentredMatrix matrix, Amp.Settings settings) {
    this.matrix = matrix;
    this.settings = settings;
    logOdds = new double[matrix.columns()];
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Gaussian || channel instanceof Channel.Fading;
  }

  @Override
  public int batchSize() {
    return Math.max(1, matrix.products().preferredSize());
  }

  @Override
  public Estimate decode(Problem problem) {
    return decodeAll(List.of(problem)).get(0);
  }

  @Override
  public List<Estimate> decodeAll(List<Problem> problems) {
    Estimate[] estimates = new Estimate[problems.size()];
    List<Job> jobs = new ArrayList<>();
    int next = 0;
    while (next < problems.size() || !jobs.isEmpty()) {
      for (; next < problems.size() && jobs.size() < batchSize(); next++) {
        Beliefs beliefs = idle.isEmpty() ? new Beliefs(matrix.relativeEnergies()) : idle.pop();
        var iteration = new AmpIteration(matrix, settings, problems.get(next), beliefs);
        if (problems.get(next).isTurn()) {
          estimates[next] = outerIteration(iteration);
          idle.push(beliefs);
        } else {
          jobs.add(new Job(next, iteration, beliefs));
        }
      }
      if (!jobs.isEmpty()) {
        iterate(jobs, estimates);
      }
    }
    return List.of(estimates);
  }

  private Estimate outerIteration(AmpIteration iteration) {
    return iteration
        .outerIteration()
        .map(state -> estimate(Status.ITERATION_LIMIT, iteration.scores()).withState(state))
        .orElseGet(() -> Estimate.diverged(matrix.columns()));
  }

  /** Takes each job through one iteration, and removes those that end. */
  private void iterate(List<Job> jobs, Estimate[] estimates) {
    BatchProducts products = matrix.products();
    float[][] residuals = arrays(jobs, AmpIteration::weightedResidual);
    products.correlate(residuals, arrays(jobs, AmpIteration::scores));
    jobs.forEach(job -> job.iteration().updateBits());
    products.multiply(arrays(jobs, AmpIteration::means), arrays(jobs, AmpIteration::fit));
    for (Job job : List.copyOf(jobs)) {
      Optional<Status> end = job.iteration().updateResidual();
      if (end.isPresent()) {
        estimates[job.index()] = estimate(end.get(), job.iteration().scores());
        jobs.remove(job);
        idle.push(job.beliefs());
      }
    }
  }

  private Estimate estimate(Status status, float[] scores) {
    if (status == Status.DIVERGED) {
      return Estimate.diverged(scores.length);
    }
    for (int j = 0; j < scores.length; j++) {
      logOdds[j] = scores[j];
    }
    Estimate estimate = Estimate.ofLogOdds(logOdds);
    return status == Status.CONVERGED ? estimate : estimate.atIterationLimit();
  }

  private static float[][] arrays(List<Job> jobs, Function<AmpIteration, float[]> array) {
    return jobs.stream().map(Job::iteration).map(array).toArray(float[][]::new);
  }
}
