/** Computes trials: draws the matrix, prepares and closes the decoders, runs the experiment. */
package org.binsense.runner.trial;
