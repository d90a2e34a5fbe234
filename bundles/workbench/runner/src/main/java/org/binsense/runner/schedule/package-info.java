/** A run's main loop: it schedules trials, handles hot swaps and estimates progress. */
package org.binsense.runner.schedule;
