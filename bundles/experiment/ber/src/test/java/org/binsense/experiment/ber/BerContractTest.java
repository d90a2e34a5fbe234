package org.binsense.experiment.ber;

import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.testkit.junit.ExperimentContract;
import org.junit.jupiter.api.Nested;

class BerContractTest {
  @Nested
  class OfBer extends ExperimentContract {
    @Override
    protected ExperimentFactory factory() {
      return new BerExperiment();
    }
  }

  @Nested
  class OfFading extends ExperimentContract {
    @Override
    protected ExperimentFactory factory() {
      return new FadingBerExperiment();
    }
  }

  @Nested
  class OfTrajectory extends ExperimentContract {
    @Override
    protected ExperimentFactory factory() {
      return new TrajectoryExperiment();
    }
  }
}
