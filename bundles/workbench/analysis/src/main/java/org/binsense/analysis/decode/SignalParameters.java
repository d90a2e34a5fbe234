package org.binsense.analysis.decode;

/**
 * The k and σ that a vector is decoded with.
 *
 * @param sigma 0 for yes/no tests
 */
record SignalParameters(double k, double sigma) {}
