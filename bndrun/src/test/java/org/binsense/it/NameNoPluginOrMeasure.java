package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.classfile.ClassFile;
import aQute.bnd.classfile.ConstantPool;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * No string constant of a class is the name of a shipped plug-in, or the key of a shipped
 * experiment's measure or axis. Many of these are also everyday words, such as "file", so inside a
 * longer text only a key with an underscore counts.
 */
final class NameNoPluginOrMeasure extends ArchCondition<JavaClass> {
  private static final Pattern PLUGIN_NAME =
      Pattern.compile("<property name=\"name\"[^>]* value=\"([^\"]+)\"");

  /** An experiment's measures show only when it runs, so its source is read instead. */
  private static final Pattern KEY = Pattern.compile("(?:\\.with|new Quantity)\\(\\s*\"(\\w+)\"");

  private final Set<String> names = new TreeSet<>();

  NameNoPluginOrMeasure() {
    super("name no plug-in and no experiment's measure");
  }

  /**
   * Not in the constructor: Maven makes the rules when it looks for tests, before it sets paths.
   */
  @Override
  public void init(Collection<JavaClass> types) {
    try {
      for (InstalledBundle bundle : InstalledBundle.in(Build.INSTALLATION)) {
        if (bundle.isPlugin()) {
          try (FileSystem jar = FileSystems.newFileSystem(bundle.jar())) {
            addNames(jar.getPath("OSGI-INF"), ".*\\.xml", PLUGIN_NAME);
          }
        }
      }
      addNames(Build.CHECKOUT.resolve("bundles/experiment"), ".*/src/main/.*\\.java", KEY);
      addNames(Build.CHECKOUT.resolve("bundles/lib/theory"), ".*/src/main/.*\\.java", KEY);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(names).contains("glauber", "ccs-amp", "pupe", "true_positives", "cut_searches");
  }

  private void addNames(Path folder, String filePattern, Pattern name) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(file -> file.toUri().toString().matches(filePattern)).toList()) {
        name.matcher(Files.readString(file)).results().forEach(hit -> names.add(hit.group(1)));
      }
    }
  }

  @Override
  public void check(JavaClass type, ConditionEvents events) {
    for (String constant : stringConstants(type)) {
      for (String name : names) {
        boolean named = name.contains("_") ? constant.contains(name) : constant.equals(name);
        if (named && !isAllowed(type, name)) {
          events.add(SimpleConditionEvent.violated(type, type.getName() + " names " + name));
        }
      }
    }
  }

  private static boolean isAllowed(JavaClass type, String name) {
    return switch (name) {
      // A descriptor that names no experiment has always meant this one.
      case "ber" -> type.getPackageName().startsWith("org.binsense.runner");
      // There it is the HTML element, and not the decoder.
      case "dd" -> type.getPackageName().equals("org.binsense.report.page");
      default -> false;
    };
  }

  private static List<String> stringConstants(JavaClass type) {
    try (var bytes =
        new DataInputStream(type.getSource().orElseThrow().getUri().toURL().openStream())) {
      ConstantPool pool = ClassFile.parseClassFile(bytes).constant_pool;
      return IntStream.range(1, pool.size())
          .filter(index -> pool.tag(index) == ConstantPool.CONSTANT_String)
          .mapToObj(pool::string)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
