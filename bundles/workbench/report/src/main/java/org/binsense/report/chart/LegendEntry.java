package org.binsense.report.chart;

/** An entry of a legend. */
public record LegendEntry(String label, SeriesStyle style) {}
