package org.binsense.api.code;

import org.binsense.api.Parameters;
import org.binsense.api.experiment.ExperimentFactory;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The factory of a coded experiment: a plug-in implements it beside {@link ExperimentFactory} to be
 * given a code.
 *
 * <p>It declares a string parameter {@code code}. A descriptor gives that key a code plug-in's
 * name, or {@code {type: NAME, KEY: VALUE}}. The workbench finds the plug-in and counts its build
 * and parameters as part of each trial's identity, so trials of one code never stand in for
 * another's.
 *
 * @since 1.0
 */
@ConsumerType
public interface CodeUser {
  /**
   * Returns this experiment with a code, and with the same layout. All trials come from the result;
   * the plug-in's own {@link ExperimentFactory#at} is asked for bounds alone, and may refuse.
   *
   * @param parameters the code's, to be passed to {@link CodeFactory#design}
   */
  ExperimentFactory using(CodeFactory code, Parameters parameters);
}
