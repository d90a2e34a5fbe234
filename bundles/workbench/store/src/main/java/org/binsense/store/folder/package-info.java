/** A results folder in the file system: its lock, and the paths that lead to it. */
package org.binsense.store.folder;
