package org.binsense.experiment.ber;

import java.util.List;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Figure 2 of Romanov and Ordentlich (2021, doi:10.3390/e23050605). */
@Component(property = {"name=trajectory", "revision=1"})
@Designate(ocd = TrajectoryExperiment.Config.class)
public final class TrajectoryExperiment implements ExperimentFactory {
  @ObjectClassDefinition(description = "Energy and BER along one decoding run.")
  @interface Config {
    @AttributeDefinition(description = BerTrial.ROWS, min = "1")
    int rows() default 2048;

    @AttributeDefinition(description = BerTrial.COLUMNS, min = "2")
    int columns() default 16384;

    @AttributeDefinition(description = BerTrial.K, min = "0")
    double k();

    @AttributeDefinition(description = BerTrial.EBN0, min = "-100", max = "100")
    double ebn0();

    @AttributeDefinition(
        description = "Samples in each M log2 M steps. A long run is thinned to 2000 samples.",
        min = "1")
    int samples() default 20;
  }

  @Override
  public Layout layout() {
    return BerTrial.LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    return new AtPoint(
        new BerTrial(config.rows(), config.columns(), config.k(), config.ebn0()), config.samples());
  }

  private record AtPoint(BerTrial point, int samplesPerUnit) implements Experiment {
    @Override
    public double errorScale() {
      return point.k();
    }

    @Override
    public Measures run(Trial trial, Pipeline pipeline) {
      Link link = pipeline.link(point.rows(), point.columns());
      Transmission sent = Transmission.draw(trial, link, point);
      if (sent.problem().sigma() == 0) {
        throw new UnsuitableException("the matrix is all zeros, so a state has no energy");
      }
      var recorder =
          new TraceRecorder(link.matrix(), point.sizeOf(link.matrix()), sent, samplesPerUnit);
      Estimate estimate = link.decode(trial, sent.problem().withObserver(recorder));
      if (recorder.isEmpty()) {
        throw new UnsuitableException(
            "no decoder of this pipeline reports its steps, so there is no trajectory to plot;"
                + " add one that does, or use the experiment 'ber'");
      }
      return sent.score(estimate).with(recorder.energy()).with(recorder.ber());
    }

    @Override
    public List<Bound> bounds() {
      return point.bounds();
    }
  }
}
