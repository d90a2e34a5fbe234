package org.binsense.experiment.grouptesting;

import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.testkit.junit.ExperimentContract;

class PoolingContractTest extends ExperimentContract {
  @Override
  protected ExperimentFactory factory() {
    return new Pooling();
  }
}
