package org.binsense.store;

import org.binsense.stats.Crossing;

/** Where a pipeline's curve in one panel reaches the target. */
public record Threshold(String pipeline, Point panel, Crossing crossing) {}
