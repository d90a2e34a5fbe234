package org.binsense.decoder.bp;

import java.util.Arrays;
import org.binsense.api.decoder.DecoderState;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;

/**
 * Belief propagation on the AWGN channel, with an LLR on each edge. Rows that share no bit do not
 * affect each other, so updating them in order is the layered schedule (Hocevar, 2004,
 * doi:10.1109/SIPS.2004.1363033) for any way of cutting the rows into such layers.
 */
final class AwgnBpDecoder extends BpDecoder {
  private final FactorGraph graph;
  private final FactorRule rule;
  private final FactorWorkspace row;
  private final float[] toBit;

  /** What the rows read: the beliefs themselves, or under flooding their copy of the last pass. */
  private final float[] visible;

  AwgnBpDecoder(FactorGraph graph, FactorRule rule, Bp.Config config, RowKernel kernel) {
    super(graph.bits, config, kernel);
    this.graph = graph;
    this.rule = rule;
    row = new FactorWorkspace(graph);
    toBit = new float[graph.edges()];
    visible = config.schedule() == Bp.Schedule.LAYERED ? beliefs : new float[graph.bits];
  }

  @Override
  void begin(Problem problem) {
    rule.begin(problem);
    for (int bit = 0; bit < beliefs.length; bit++) {
      beliefs[bit] = (float) problem.prior().logOdds(bit);
    }
    Saved earlier = problem.start().flatMap(start -> start.state(Saved.class)).orElse(null);
    if (earlier != null && earlier.toBit.length == toBit.length) {
      resume(earlier);
    } else {
      Arrays.fill(toBit, 0);
      problem.start().ifPresent(start -> WarmStart.apply(start, graph, beliefs, toBit));
    }
  }

  @Override
  int maxIterations(Problem problem) {
    return problem.isTurn() ? 1 : super.maxIterations(problem);
  }

  /** After an outer iteration it carries the messages, to resume from under any prior. */
  @Override
  Estimate estimate(Problem problem) {
    double[] logOdds = new double[beliefs.length];
    Arrays.setAll(logOdds, bit -> beliefs[bit]);
    Estimate estimate = Estimate.ofLogOdds(logOdds);
    return problem.isTurn() ? estimate.withState(new Saved(toBit.clone())) : estimate;
  }

  private void resume(Saved saved) {
    System.arraycopy(saved.toBit, 0, toBit, 0, toBit.length);
    for (int edge = 0; edge < toBit.length; edge++) {
      beliefs[graph.bitOfEdge[edge]] += toBit[edge];
    }
  }

  @Override
  double sweep(Problem problem, double damping) {
    if (visible != beliefs) {
      System.arraycopy(beliefs, 0, visible, 0, beliefs.length);
    }
    for (int index = 0; index < graph.rows; index++) {
      problem.checkCancelled();
      row.index = index;
      row.degree = graph.degree(index);
      if (row.degree > 0) {
        int first = graph.firstEdge[index];
        gather(first, row.degree);
        rule.update(row);
        scatter(first, row.degree, (float) damping);
      }
    }
    return 0;
  }

  private void gather(int first, int degree) {
    int[] bitOfEdge = graph.bitOfEdge;
    float[] extrinsic = row.extrinsic;
    float[] messages = row.messages;
    System.arraycopy(toBit, first, messages, 0, degree);
    for (int place = 0; place < degree; place++) {
      extrinsic[place] = visible[bitOfEdge[first + place]] - messages[place];
    }
    for (int place = degree; place < RowKernel.padded(degree); place++) {
      extrinsic[place] = Float.NEGATIVE_INFINITY;
      messages[place] = 0;
    }
  }

  private void scatter(int first, int degree, float damping) {
    int[] bitOfEdge = graph.bitOfEdge;
    float[] extrinsic = row.extrinsic;
    float[] messages = row.messages;
    if (damping > 0) {
      for (int place = 0; place < degree; place++) {
        messages[place] += damping * (toBit[first + place] - messages[place]);
      }
    }
    if (visible == beliefs) {
      for (int place = 0; place < degree; place++) {
        beliefs[bitOfEdge[first + place]] = extrinsic[place] + messages[place];
      }
    } else {
      for (int place = 0; place < degree; place++) {
        beliefs[bitOfEdge[first + place]] += messages[place] - toBit[first + place];
      }
    }
    System.arraycopy(messages, 0, toBit, first, degree);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Saved(float[] toBit) implements DecoderState {}
}
