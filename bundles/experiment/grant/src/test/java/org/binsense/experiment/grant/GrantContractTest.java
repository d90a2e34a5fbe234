package org.binsense.experiment.grant;

import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.testkit.junit.ExperimentContract;

class GrantContractTest extends ExperimentContract {
  @Override
  protected ExperimentFactory factory() {
    return new GrantBasedExperiment();
  }
}
