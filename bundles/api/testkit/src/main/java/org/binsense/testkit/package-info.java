/**
 * The contract that every plug-in must keep, as checks in plain Java. {@code binsense check} runs
 * them, and so do the JUnit suites in {@link org.binsense.testkit.junit}. Start at {@link
 * org.binsense.testkit.Contracts}.
 */
@Export
@Version("1.0.0")
package org.binsense.testkit;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
