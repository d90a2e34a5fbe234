package org.binsense.it;

import java.nio.file.Path;

/** Where the build under test lies. The pom sets these properties. */
final class Build {
  static final Path INSTALLATION = path("test.installation");
  static final Path ARCHIVE = path("test.archive");
  static final Path CHECKOUT = path("test.checkout");

  static final Path MAVEN = path("test.maven");

  private Build() {}

  private static Path path(String property) {
    return Path.of(System.getProperty(property)).normalize();
  }
}
