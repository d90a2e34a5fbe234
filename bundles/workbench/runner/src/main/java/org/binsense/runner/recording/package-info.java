/** Writes a run's trials, rows, thresholds and theory curves to the store. */
package org.binsense.runner.recording;
