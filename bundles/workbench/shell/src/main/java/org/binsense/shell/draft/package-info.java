/** The descriptor that a user composes in the shell, line by line. */
package org.binsense.shell.draft;
