package org.binsense.experiment.ber;

import org.binsense.api.Parameters;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Figure 1 of Romanov and Ordentlich (2021, doi:10.3390/e23050605). */
@Component(property = {"name=ber", "revision=1"})
@Designate(ocd = BerExperiment.Config.class)
public final class BerExperiment implements ExperimentFactory {
  @ObjectClassDefinition(description = "Bit errors, as a fraction of k, against Eb/N0.")
  @interface Config {
    @AttributeDefinition(description = BerTrial.ROWS, min = "1")
    int rows() default 2048;

    @AttributeDefinition(description = BerTrial.COLUMNS, min = "2")
    int columns() default 16384;

    @AttributeDefinition(description = BerTrial.K, min = "0")
    double k();

    @AttributeDefinition(description = BerTrial.EBN0, min = "-100", max = "100")
    double ebn0();
  }

  @Override
  public Layout layout() {
    return BerTrial.LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    return new BerTrial(config.rows(), config.columns(), config.k(), config.ebn0());
  }
}
