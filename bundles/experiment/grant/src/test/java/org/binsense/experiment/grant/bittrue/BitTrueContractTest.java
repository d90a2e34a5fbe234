package org.binsense.experiment.grant.bittrue;

import org.binsense.api.Parameters;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.testkit.junit.ExperimentContract;

class BitTrueContractTest extends ExperimentContract {
  @Override
  protected ExperimentFactory factory() {
    return new BitTrueExperiment().using(Uncoded.FACTORY, Parameters.defaults());
  }
}
