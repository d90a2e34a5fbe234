package org.binsense.experiment.ccs;

import java.util.List;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.matrix.SensingMatrix;

/**
 * What the users and the receiver agree on. Every section uses the same matrix.
 *
 * @param ebn0 in dB: a user's mean energy in all sections over 2σ²B
 */
record CcsFrameConfig(int users, int channelUses, ParityProfile profile, double ebn0) {
  /** Returns the pipeline's matrix, which may leave channel uses idle but not take more. */
  Link link(Pipeline pipeline) {
    int sections = profile.sections();
    Link link = pipeline.link(channelUses / sections, profile.pieces());
    SensingMatrix matrix = link.matrix();
    if (matrix.columns() != profile.pieces()) {
      throw new UnsuitableException(
          "pieces of %d bits need a matrix of %d columns, not %d. Leave out the matrix's columns, or set section-bits to fit"
              .formatted(profile.sectionBits(), profile.pieces(), matrix.columns()));
    }
    if (matrix.rows() > channelUses / sections) {
      throw new UnsuitableException(
          "channel-uses",
          "%d sections of %d rows take %d channel uses, and a frame has %d. Raise channel-uses, or lower the matrix's rows"
              .formatted(sections, matrix.rows(), (long) sections * matrix.rows(), channelUses));
    }
    return link;
  }

  double sigma(Link link) {
    double energy = profile.sections() * link.meanColumnEnergy();
    return Math.sqrt(energy / (2 * profile.messageBits() * StrictMath.pow(10, ebn0 / 10)));
  }

  /** Returns what these words send in a section. Equal pieces add up. */
  double[] signal(Link link, List<List<Integer>> words, int section) {
    double[] x = new double[profile.pieces()];
    words.forEach(word -> x[word.get(section)]++);
    return link.matrix().multiply(x);
  }
}
