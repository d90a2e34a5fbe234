/** The state of a run while it lasts: its pipelines, their curves, and the curves' points. */
package org.binsense.runner.state;
