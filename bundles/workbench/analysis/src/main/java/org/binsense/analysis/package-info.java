/** Decodes users' own measurements, describes matrices, and computes bounds. */
package org.binsense.analysis;
