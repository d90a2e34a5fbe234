package org.binsense.it;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The loader of an embedded Felix. Its types live in a bundle, so this reflects. */
final class Loader {
  private final BundleContext context;
  private final Object folders;

  Loader(Embedded felix) throws Exception {
    context = felix.context();
    folders =
        context.getService(
            context.getAllServiceReferences("org.binsense.loader.PluginFolders", null)[0]);
  }

  void watch(Path folder) throws ReflectiveOperationException {
    folders.getClass().getMethod("watch", Path.class).invoke(folders, folder);
  }

  List<String> errors() throws ReflectiveOperationException {
    var errors = (List<?>) folders.getClass().getMethod("errors").invoke(folders);
    return errors.stream().map(Object::toString).toList();
  }

  List<ServiceReference<?>> services(String name) throws InvalidSyntaxException {
    ServiceReference<?>[] found = context.getAllServiceReferences(null, "(name=" + name + ")");
    return Stream.ofNullable(found).flatMap(Stream::of).toList();
  }

  /** Returns what the plug-ins of one name print as. */
  List<String> answers(String name) throws InvalidSyntaxException {
    return services(name).stream().map(this::answer).sorted().toList();
  }

  private String answer(ServiceReference<?> service) {
    try {
      return Objects.toString(context.getService(service));
    } finally {
      context.ungetService(service);
    }
  }
}
