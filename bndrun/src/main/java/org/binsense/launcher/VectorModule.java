package org.binsense.launcher;

/**
 * Adds the Vector API to a running JVM, the way the JDK adds its agents' modules. With {@code
 * --add-modules}, every start would print a warning that no option turns off.
 */
final class VectorModule {
  /** The module, and its one package. */
  static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Tells whether the module is now there although the JVM started without it. */
  static boolean addLate() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return false;
    }
    try {
      // The launcher's manifest opens this package.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      // The kernels fall back to their scalar forms, and say which option to give.
      return false;
    }
  }
}
