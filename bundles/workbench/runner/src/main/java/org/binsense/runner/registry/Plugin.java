package org.binsense.runner.registry;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.api.workbench.PluginKind;
import org.binsense.store.PluginBuild;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Version;

/** One plug-in for as long as it is loaded. A new build is another instance. */
public final class Plugin<F> implements PluginInfo {
  /**
   * What a plug-in says of itself.
   *
   * @param bundle its bundle's symbolic name
   */
  public record Metadata(
      String name,
      Version version,
      String bundle,
      String description,
      List<ParameterSpec> parameters) {}

  private final PluginKind<F> kind;
  private final Metadata metadata;
  private final F factory;
  private final Supplier<String> digest;
  private @Nullable PluginBuild build;
  private volatile boolean unloaded;

  /** The digest is asked for once, and only if the plug-in is run. */
  public Plugin(PluginKind<F> kind, Metadata metadata, F factory, Supplier<String> digest) {
    this.kind = kind;
    this.metadata = metadata;
    this.factory = factory;
    this.digest = digest;
  }

  @Override
  public PluginKind<F> kind() {
    return kind;
  }

  public Metadata metadata() {
    return metadata;
  }

  @Override
  public String name() {
    return metadata.name();
  }

  @Override
  public String version() {
    return metadata.version().toString();
  }

  @Override
  public String bundle() {
    return metadata.bundle();
  }

  @Override
  public String description() {
    return metadata.description();
  }

  @Override
  public List<ParameterSpec> parameters() {
    List<ParameterSpec> size =
        kind.equals(PluginKind.MATRIX) ? DescriptorKeys.OF_MATRIX : List.of();
    return Stream.concat(metadata.parameters().stream(), size.stream()).toList();
  }

  public F factory() {
    return factory;
  }

  public Optional<ParameterSpec> parameter(String key) {
    return metadata.parameters().stream().filter(spec -> spec.key().equals(key)).findFirst();
  }

  public List<ParameterSpec> fileParameters() {
    return parameters().stream().filter(spec -> spec.type() == ParameterSpec.Type.FILE).toList();
  }

  public synchronized PluginBuild build() {
    if (build == null) {
      build = new PluginBuild(kind.toString(), name(), version(), bundle(), digest.get());
    }
    return build;
  }

  /** Returns this plug-in with its precise type, if it is of that kind. */
  @SuppressWarnings("unchecked") // Equal kinds have one service interface.
  public <G> Optional<Plugin<G>> as(PluginKind<G> wanted) {
    return kind.equals(wanted) ? Optional.of((Plugin<G>) this) : Optional.empty();
  }

  @Override
  public boolean matches(String reference) {
    return (name() + "@" + metadata.version() + ".")
        .startsWith(reference + (reference.contains("@") ? "." : "@"));
  }

  /** Marks the plug-in as unloaded: what its code returns or throws from now on is ignored. */
  public void markUnloaded() {
    unloaded = true;
  }

  public boolean isUnloaded() {
    return unloaded;
  }

  @Override
  public String toString() {
    return kind + " '" + name() + "'";
  }
}
