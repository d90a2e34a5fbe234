import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.matrix.SensingMatrix;
import org.osgi.service.component.annotations.Component;

/** The shortest useful decoder. */
@Component(property = {"name=correlate", "description=The k columns that correlate best with y."})
public final class Correlate implements DecoderFactory {
  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    return problem -> {
      problem.checkCancelled();
      return Estimate.topScores(matrix.correlate(problem.measurements()), problem.expectedWeight());
    };
  }
}
