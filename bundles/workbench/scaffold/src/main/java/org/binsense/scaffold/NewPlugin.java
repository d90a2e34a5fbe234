package org.binsense.scaffold;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A small working plug-in under the user's name, to be written as one file or as a project. */
public final class NewPlugin {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,63}");
  private static final Set<String> YAML_WORDS = Set.of("null", "true", "false");
  private static final List<String> API_JARS =
      List.of("api-matrix", "api-decoder", "api-experiment", "testkit");

  private final PluginKind kind;
  private final String name;
  private final String className;

  /** Checks the name, which descriptors will call the plug-in by. */
  public NewPlugin(PluginKind kind, String name) throws ScaffoldException, IOException {
    if (!NAME.matcher(name).matches() || YAML_WORDS.contains(name.toLowerCase(Locale.ROOT))) {
      throw new ScaffoldException(
          "'%s' cannot be a name. Use a letter, then up to 63 letters, digits, - and _,"
                  .formatted(name)
              + " other than true, false and null.");
    }
    this.kind = kind;
    this.name = name;
    String plain = camelCase(name);
    // A class called Problem or Math would hide the one that its code uses.
    String code = template(kind + ".java") + fillKind(template("test.java"));
    boolean hides = Pattern.compile("\\b" + plain + "\\b").matcher(code).find();
    className = hides ? plain + "Plugin" : plain;
  }

  /** Returns the name of the file that holds the algorithm. */
  public String sourceName() {
    return className + ".java";
  }

  /** Returns the name of the descriptor that tries it. */
  public String descriptorName() {
    return name + ".yaml";
  }

  /** Writes the source into one folder, and its descriptor into another unless that has one. */
  public List<Path> writeSingleFile(Path sources, Path descriptors)
      throws ScaffoldException, IOException {
    var files = new NewFiles().add(sources.resolve(sourceName()), filled(kind + ".java"));
    Path descriptor = descriptors.resolve(descriptorName());
    if (!NewFiles.exists(descriptor)) {
      files.add(descriptor, filled(kind + ".yaml"));
    }
    return files.write();
  }

  /** Writes a Maven project, with a copy of an installation's API so that it builds anywhere. */
  public List<Path> writeProject(Path folder, Path home) throws ScaffoldException, IOException {
    var files =
        new NewFiles()
            .add(folder.resolve("pom.xml"), filled("pom.xml"))
            .add(folder.resolve("src/main/java/plugin/" + sourceName()), inPackage(kind + ".java"))
            .add(
                folder.resolve("src/test/java/plugin/" + className + "Test.java"),
                inPackage("test.java"))
            .add(folder.resolve(descriptorName()), filled(kind + ".yaml"));
    for (String part : API_JARS) {
      String jar = "binsense-" + part + ".jar";
      files.addCopy(folder.resolve("lib").resolve(jar), home.resolve("lib/api").resolve(jar));
    }
    // A repository that was just made may have these two.
    var extras =
        new NewFiles()
            .add(folder.resolve("README.md"), filled("README.md"))
            .add(folder.resolve(".gitignore"), "/target/\n/results/\n");
    extras.skipExisting();
    return files.addAll(extras).write();
  }

  private String inPackage(String template) throws IOException {
    return "package plugin;\n\n" + filled(template);
  }

  private String filled(String template) throws IOException {
    return fillKind(template(template)).replace("{{name}}", name).replace("{{class}}", className);
  }

  private String fillKind(String text) {
    return text.replace("{{kind}}", kind.toString())
        .replace("{{Kind}}", camelCase(kind.toString()));
  }

  private static String template(String name) throws IOException {
    try (InputStream in = NewPlugin.class.getResourceAsStream(name + ".template")) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    }
  }

  private static String camelCase(String name) {
    return Pattern.compile("[-_]+")
        .splitAsStream(name)
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }
}
