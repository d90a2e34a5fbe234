package org.binsense.runner.engine;

import java.lang.management.ManagementFactory;
import org.binsense.numerics.Kernels;

/** What trials are computed on, in the words of an {@link org.binsense.store.Invocation}. */
record Origin(String machine, String java, String kernels) {
  static Origin here() {
    var system = ManagementFactory.getOperatingSystemMXBean();
    return new Origin(
        "%s %s, %s, %d cores"
            .formatted(
                system.getName(),
                system.getVersion(),
                system.getArch(),
                system.getAvailableProcessors()),
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        Kernels.name());
  }
}
