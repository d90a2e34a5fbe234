package org.binsense.launcher;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Says why the commands are missing. The component runtime's types live in a bundle: reflect. */
final class StartupDiagnostics {
  private static final String RUNTIME =
      "org.osgi.service.component.runtime.ServiceComponentRuntime";

  private StartupDiagnostics() {}

  static String ofMissingCommands(BundleContext context) {
    var lines = new ArrayList<String>();
    lines.add("no bundle in " + context.getProperty("binsense.home") + " offers the commands.");
    try {
      ServiceReference<?>[] runtimes = context.getAllServiceReferences(RUNTIME, null);
      if (runtimes == null) {
        lines.add("The component runtime is not running.");
      } else {
        describeComponents(context.getService(runtimes[0]), runtimes[0].getBundle(), lines);
      }
    } catch (ReflectiveOperationException | InvalidSyntaxException e) {
      lines.add("The components cannot be listed: " + e);
    }
    lines.add("Install binsense again. BINSENSE_OPTS=-Dds.log.enabled=true shows more.");
    return String.join(System.lineSeparator() + "  ", lines);
  }

  private static void describeComponents(Object runtime, Bundle provider, List<String> lines)
      throws ReflectiveOperationException {
    Class<?> type = provider.loadClass(RUNTIME);
    Object components =
        type.getMethod("getComponentDescriptionDTOs", Bundle[].class)
            .invoke(runtime, (Object) new Bundle[0]);
    for (Object component : (Collection<?>) components) {
      Object name = field(component, "name");
      Object configurations =
          type.getMethod("getComponentConfigurationDTOs", component.getClass())
              .invoke(runtime, component);
      for (Object configuration : (Collection<?>) configurations) {
        for (Object reference : (Object[]) field(configuration, "unsatisfiedReferences")) {
          lines.add(name + " lacks its reference " + field(reference, "name"));
        }
        if (field(configuration, "failure") instanceof String trace) {
          lines.add(name + " failed: " + trace.strip());
        }
      }
    }
  }

  private static Object field(Object dto, String name) throws ReflectiveOperationException {
    return dto.getClass().getField(name).get(dto);
  }
}
