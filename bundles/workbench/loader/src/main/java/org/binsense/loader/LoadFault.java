package org.binsense.loader;

/**
 * Why a file or bundle could not be loaded.
 *
 * @param source the file's path, or the location of a bundle that was installed by hand
 * @param cause what is wrong and a remedy, in the user's terms; compile errors take several lines
 */
public record LoadFault(String source, String cause) {
  @Override
  public String toString() {
    return source + ": " + cause;
  }
}
