package org.binsense.analysis;

import java.util.ArrayList;
import java.util.List;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.workbench.PluginKind;
import org.binsense.decoder.exhaustive.Exhaustive;
import org.binsense.decoder.nnls.Nnls;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.osgi.framework.Version;

/** The default decoders of a tiny design, and those that a test adds. */
public final class TestRegistry implements PluginRegistry {
  private final List<Plugin<?>> plugins = new ArrayList<>();

  public TestRegistry() {
    add("nnls", new Nnls());
    add("exhaustive", new Exhaustive());
  }

  public void add(String name, DecoderFactory factory) {
    var label = new Plugin.Metadata(name, Version.emptyVersion, "test", "", List.of());
    plugins.add(new Plugin<>(PluginKind.DECODER, label, factory, () -> name));
  }

  @Override
  public List<Plugin<?>> plugins() {
    return plugins;
  }

  @Override
  public List<String> errors() {
    return List.of();
  }

  @Override
  public long changeCount() {
    return plugins.size();
  }
}
