package org.binsense.runner.state;

import java.lang.management.ManagementFactory;
import org.binsense.numerics.Kernels;

/** What trials are computed on, in the words of an {@link org.binsense.store.Invocation}. */
public record HostInfo(String machine, String java, String kernels) {
  public static HostInfo here() {
    var system = ManagementFactory.getOperatingSystemMXBean();
    return new HostInfo(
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
