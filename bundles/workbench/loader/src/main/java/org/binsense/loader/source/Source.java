package org.binsense.loader.source;

/** A one-file plug-in. Its bundle depends on these two and the tools, not on the file's folder. */
record Source(String fileName, String text) {}
