/** A run's {@code run.db}. */
package org.binsense.store;
