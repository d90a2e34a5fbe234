/**
 * Intervals, paired comparisons and thresholds from per-trial counts. The package serves the runner
 * and the report, and is no part of the released API.
 */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
package org.binsense.stats;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
