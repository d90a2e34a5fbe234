/** Bounds and estimates for y = Ax + σz. Eb/N0 is in dB throughout. */
package org.binsense.theory;
