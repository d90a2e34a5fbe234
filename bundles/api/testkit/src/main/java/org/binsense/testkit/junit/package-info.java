/**
 * The contract as JUnit Jupiter suites. A plug-in's test extends one and overrides {@code factory}:
 *
 * <pre>{@code
 * class CorrelateTest extends DecoderContract {
 *   protected DecoderFactory factory() {
 *     return new Correlate();
 *   }
 * }
 * }</pre>
 *
 * <p>The plug-in's build supplies JUnit.
 */
@Export
@Version("1.0.0")
package org.binsense.testkit.junit;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
