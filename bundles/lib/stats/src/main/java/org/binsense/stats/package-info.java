/**
 * Intervals, paired comparisons and thresholds from per-trial counts. The package serves the runner
 * and the report, and is no part of the released API.
 */
package org.binsense.stats;
