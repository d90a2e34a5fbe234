package org.binsense.shell;

import java.nio.file.Path;
import org.binsense.runner.catalog.Catalog;

/**
 * Where a command runs.
 *
 * @param plugins the plug-in folder of a command that has no {@code --plugins}
 */
public record Context(Workbench workbench, Console console, Path plugins) {
  public Catalog catalog() {
    return workbench.catalog();
  }
}
