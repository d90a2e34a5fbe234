/**
 * {@code binsense shell}. {@link org.binsense.shell.interactive.Prompt} and {@link
 * org.binsense.shell.interactive.Script} feed lines to a session, which hands them to Gogo's
 * commands. No other command loads a class of this package, or of JLine.
 */
package org.binsense.shell.interactive;
