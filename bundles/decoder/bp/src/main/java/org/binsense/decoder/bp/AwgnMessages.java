package org.binsense.decoder.bp;

import java.util.Arrays;
import java.util.Optional;
import org.binsense.api.decoder.DecoderState;
import org.binsense.api.decoder.Problem;

/** The message on each edge and the belief of each bit, all in log-odds, and their schedule. */
final class AwgnMessages {
  private final FactorGraph graph;
  private final float damping;
  private final FactorWorkspace row;
  private final float[] toBit;

  /** Each bit's prior plus all the messages to it. */
  final float[] beliefs;

  /** What the rows read: the beliefs themselves, or under flooding their copy of the last pass. */
  private final float[] visible;

  AwgnMessages(FactorGraph graph, Bp.Schedule schedule, double damping) {
    this.graph = graph;
    this.damping = (float) damping;
    row = new FactorWorkspace(graph);
    toBit = new float[graph.edges()];
    beliefs = new float[graph.bits];
    visible = schedule == Bp.Schedule.LAYERED ? beliefs : new float[graph.bits];
  }

  void begin(Problem problem) {
    for (int bit = 0; bit < beliefs.length; bit++) {
      beliefs[bit] = (float) problem.prior().logOdds(bit);
    }
    Optional<Saved> earlier =
        problem
            .start()
            .flatMap(start -> start.state(Saved.class))
            .filter(saved -> saved.toBit.length == toBit.length);
    if (earlier.isPresent()) {
      resume(earlier.get());
    } else {
      Arrays.fill(toBit, 0);
      problem.start().ifPresent(start -> WarmStart.apply(start, graph, beliefs, toBit));
    }
  }

  /** Returns the messages, from which {@link #begin} goes on under any prior. */
  DecoderState save() {
    return new Saved(toBit.clone());
  }

  private void resume(Saved saved) {
    System.arraycopy(saved.toBit, 0, toBit, 0, toBit.length);
    for (int edge = 0; edge < toBit.length; edge++) {
      beliefs[graph.bitOfEdge[edge]] += toBit[edge];
    }
  }

  /**
   * Updates every row once, in order. Rows that share no bit do not affect each other, so this is
   * the layered schedule (Hocevar, 2004) for any way of cutting the rows into such layers.
   */
  void sweep(FactorRule rule, Problem problem) {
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
        scatter(first, row.degree);
      }
    }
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

  private void scatter(int first, int degree) {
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

  private static final class Saved implements DecoderState {
    final float[] toBit;

    Saved(float[] toBit) {
      this.toBit = toBit;
    }
  }
}
