/** Decides which trials of other releases a run or a merge may count, by replaying a few. */
package org.binsense.runner.upgrade;
