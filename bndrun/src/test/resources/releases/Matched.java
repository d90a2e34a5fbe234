package example;

import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.matrix.SensingMatrix;

/** The source of plugins/matched.jar: the k columns that correlate best with y. */
public final class Matched implements DecoderFactory {
  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    return problem ->
        Estimate.topScores(matrix.correlate(problem.measurements()), problem.expectedWeight());
  }
}
