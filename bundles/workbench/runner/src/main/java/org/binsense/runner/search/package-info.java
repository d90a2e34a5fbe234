/** Chooses the points to measure: first the sweep, then the search for a threshold. */
package org.binsense.runner.search;
