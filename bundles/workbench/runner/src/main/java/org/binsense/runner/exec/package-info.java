/** Executes tasks of trials on worker threads, with a time limit and cancellation. */
package org.binsense.runner.exec;
