package org.binsense.api.experiment;

/**
 * Something that has a column in the results and an axis on the plots.
 *
 * @param key the column's name; for a parameter, its key in the descriptor
 * @param label the axis's text, with the unit
 * @since 1.0
 */
public record Quantity(String key, String label) {}
