package org.binsense.store;

/**
 * Where the trials of one pipeline at one point are kept, whether or not it has a row.
 *
 * @param scale as in {@link Row}
 */
public record Site(String pipeline, Point point, long series, double scale) {}
