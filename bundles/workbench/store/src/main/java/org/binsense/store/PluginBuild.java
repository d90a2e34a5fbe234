package org.binsense.store;

/**
 * One build of a plug-in.
 *
 * @param kind matrix, decoder, code or experiment
 * @param digest changes whenever the code does
 */
public record PluginBuild(String kind, String name, String version, String bundle, String digest) {}
