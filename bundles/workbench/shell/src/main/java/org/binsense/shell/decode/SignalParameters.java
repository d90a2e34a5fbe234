package org.binsense.shell.decode;

/**
 * The values that a signal is decoded with.
 *
 * @param sigma 0 for yes/no tests
 */
record SignalParameters(double k, double sigma) {}
