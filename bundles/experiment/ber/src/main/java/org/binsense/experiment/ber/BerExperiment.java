package org.binsense.experiment.ber;

import java.util.ArrayList;
import java.util.List;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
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

/** The experiment of Figure 1 in Romanov and Ordentlich (Entropy, 2021). */
@Component(property = {"name=ber", "revision=1"})
@Designate(ocd = BerExperiment.Config.class)
public final class BerExperiment implements ExperimentFactory {
  @ObjectClassDefinition(description = "Bit errors, as a share of k, against Eb/N0.")
  @interface Config {
    @AttributeDefinition(description = BerParameters.ROWS, min = "1")
    int rows() default 2048;

    @AttributeDefinition(description = BerParameters.COLUMNS, min = "2")
    int columns() default 16384;

    @AttributeDefinition(description = BerParameters.K, min = "0")
    double k();

    @AttributeDefinition(description = BerParameters.EBN0, min = "-100", max = "100")
    double ebn0();
  }

  @Override
  public Layout layout() {
    return BerParameters.LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    return new AtPoint(
        new BerParameters(config.rows(), config.columns(), config.k(), config.ebn0()));
  }

  record AtPoint(BerParameters point) implements Experiment {
    @Override
    public double errorScale() {
      return point.k();
    }

    @Override
    public Measures run(Trial trial, Pipeline pipeline) {
      return runAll(List.of(trial), pipeline).get(0);
    }

    @Override
    public List<Measures> runAll(List<Trial> trials, Pipeline pipeline) {
      Link link = point.link(pipeline);
      List<Transmission> sent = new ArrayList<>();
      List<Problem> problems = new ArrayList<>();
      for (Trial trial : trials) {
        Transmission transmission = Transmission.draw(trial, link, point);
        sent.add(transmission);
        problems.add(transmission.problem());
      }
      List<Estimate> estimates = link.decodeAll(trials, problems);
      List<Measures> measures = new ArrayList<>();
      for (int i = 0; i < sent.size(); i++) {
        measures.add(sent.get(i).score(estimates.get(i)));
      }
      return measures;
    }

    @Override
    public List<Bound> bounds() {
      return point.bounds();
    }
  }
}
