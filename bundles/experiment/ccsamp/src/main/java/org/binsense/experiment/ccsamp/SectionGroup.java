package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.jspecify.annotations.Nullable;

/** One matrix, the consecutive sections that it carries, and what was received through it. */
final class SectionGroup {
  private final Link link;
  private final int firstSection;
  private final int pieces;
  private final double sigma;
  private final double[] received;

  /**
   * The noise is scaled to the matrix, which is the same as sending each section with equal energy.
   */
  SectionGroup(Link link, CcsAmpFrameConfig frame, int firstSection, double ebn0) {
    this.link = link;
    this.firstSection = firstSection;
    pieces = frame.pieces();
    double energy = frame.sections() * link.meanColumnEnergy();
    sigma = Math.sqrt(energy / (2 * frame.messageBits() * StrictMath.pow(10, ebn0 / 10)));
    received = new double[link.matrix().rows()];
  }

  /** Returns the blocks of a frame. A pipeline with a size of its own settles their number. */
  static List<SectionGroup> of(
      Pipeline pipeline, CcsAmpFrameConfig frame, int matrices, double ebn0) {
    int allColumns = frame.sections() * frame.pieces();
    int columns =
        pipeline.link(frame.channelUses() / matrices, allColumns / matrices).matrix().columns();
    if (columns % frame.pieces() != 0 || allColumns % columns != 0) {
      throw new UnsuitableException(
          "a matrix of %d columns does not carry an equal share of %d sections x %d pieces. Give it %d columns, or a multiple that divides %d"
              .formatted(columns, frame.sections(), frame.pieces(), frame.pieces(), allColumns));
    }
    int count = allColumns / columns;
    int share = Math.max(1, frame.channelUses() / count);
    int rows = pipeline.link(share, columns).matrix().rows();
    if ((long) count * rows > frame.channelUses()) {
      throw new UnsuitableException(
          "%d matrices x %d rows = %d channel uses, and the frame has %d. Give the matrix at most %d rows"
              .formatted(count, rows, (long) count * rows, frame.channelUses(), share));
    }
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                new SectionGroup(
                    pipeline.link(share, columns, index),
                    frame,
                    index * frame.sections() / count,
                    ebn0))
        .toList();
  }

  int firstSection() {
    return firstSection;
  }

  int sections() {
    return link.matrix().columns() / pieces;
  }

  /** Sends codewords, whose equal pieces add up, through noise. */
  void transmit(List<List<Integer>> codewords, RandomGenerator noise) {
    double[] signal = superpose(codewords);
    Arrays.setAll(received, row -> signal[row] + sigma * noise.nextGaussian());
  }

  void cancel(List<List<Integer>> codewords) {
    double[] signal = superpose(codewords);
    Arrays.setAll(received, row -> received[row] - signal[row]);
  }

  double[] received() {
    return received.clone();
  }

  /** Gives the pipeline one turn on what is left of the received signal. */
  Estimate turn(Trial trial, Prior prior, @Nullable Estimate last) {
    Problem problem = Problem.of(received, new Channel.Gaussian(sigma), prior).asTurn();
    return link.decode(trial, last == null ? problem : problem.withStart(last));
  }

  /**
   * Returns each bit's log-odds if all others are as decided, with the misfit taken for noise. It
   * stands in for a decoder that gives no probabilities.
   */
  Estimate readAround(BitSet ones, double priorLogOdds) {
    SensingMatrix matrix = link.matrix();
    double[] decided = new double[matrix.columns()];
    ones.stream().forEach(bit -> decided[bit] = 1);
    double[] misfit = matrix.multiply(decided);
    Arrays.setAll(misfit, row -> received[row] - misfit[row]);
    double variance =
        Math.max(sigma * sigma, Arrays.stream(misfit).map(r -> r * r).sum() / misfit.length);
    double[] energies = matrix.columnEnergies();
    double[] logOdds = matrix.correlate(misfit);
    Arrays.setAll(
        logOdds,
        bit -> priorLogOdds + (logOdds[bit] + (decided[bit] - 0.5) * energies[bit]) / variance);
    return Estimate.ofLogOdds(logOdds);
  }

  private double[] superpose(List<List<Integer>> codewords) {
    int sections = sections();
    double[] counts = new double[sections * pieces];
    for (List<Integer> codeword : codewords) {
      for (int section = 0; section < sections; section++) {
        counts[section * pieces + codeword.get(firstSection + section)]++;
      }
    }
    return link.matrix().multiply(counts);
  }
}
