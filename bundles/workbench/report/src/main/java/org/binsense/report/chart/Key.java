package org.binsense.report.chart;

/** An entry of a legend. */
public record Key(String label, Look look) {}
