package org.binsense.shell.interactive;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.felix.service.command.Converter;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.api.workbench.RunService;
import org.binsense.common.SpellingHints;
import org.binsense.shell.console.CommandContext;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleWiring;

/** Finds a bundle by its number, its symbolic name, that name's end, or a plug-in that it holds. */
final class Bundles implements Converter {
  private static final String PLATFORM = "org.apache.felix.";

  private final CommandContext context;

  /** A stopped bundle holds no plug-in, but the name that stopped it should start it again. */
  private final Map<String, Bundle> earlier = new ConcurrentHashMap<>();

  Bundles(CommandContext context) {
    this.context = context;
  }

  Bundle named(String word) {
    List<Bundle> found = matching(word);
    if (found.isEmpty()) {
      found = all().filter(bundle -> bundle.equals(earlier.get(word))).toList();
    }
    if (found.size() == 1) {
      earlier.put(word, found.get(0));
      return found.get(0);
    }
    if (found.isEmpty()) {
      String hint = SpellingHints.hint(word, names()).replaceFirst(" Valid here.*", " ");
      throw BadInputException.of(
          "there is no bundle %s. %sSee 'lb'.",
          SpellingHints.quote(word), word.matches("\\d+") ? "" : hint);
    }
    throw BadInputException.of(
        "%s can mean the bundles %s. Give one of these numbers.",
        SpellingHints.quote(word), found.stream().map(Bundle::getBundleId).toList());
  }

  /** Returns the words that name a bundle which may be stopped. */
  List<String> names() {
    Set<Bundle> essential = essential();
    Set<String> names = new LinkedHashSet<>();
    context.plugins().list().forEach(plugin -> names.add(plugin.name()));
    all()
        .filter(bundle -> !essential.contains(bundle))
        .map(Bundles::symbolicName)
        .forEach(name -> names.addAll(List.of(name.replaceFirst(".*\\.", ""), name)));
    return List.copyOf(names);
  }

  /** Returns the bundles that the shell itself cannot do without. */
  Set<Bundle> essential() {
    Set<Bundle> essential = new HashSet<>();
    addWithProviders(context.bundles().getBundle(), essential);
    all()
        .filter(
            bundle -> symbolicName(bundle).startsWith(PLATFORM) || offersWorkbenchService(bundle))
        .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
        .forEach(bundle -> addWithProviders(bundle, essential));
    return essential;
  }

  private static boolean offersWorkbenchService(Bundle bundle) {
    return String.valueOf(bundle.getHeaders("").get(Constants.PROVIDE_CAPABILITY))
        .contains(RunService.class.getPackageName());
  }

  private static void addWithProviders(Bundle bundle, Set<Bundle> found) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    if (found.add(bundle) && wiring != null) {
      wiring
          .getRequiredWires(null)
          .forEach(wire -> addWithProviders(wire.getProvider().getBundle(), found));
    }
  }

  private List<Bundle> matching(String word) {
    List<PluginInfo> plugins =
        context.plugins().list().stream().filter(plugin -> plugin.matches(word)).toList();

    return all()
        .filter(
            bundle ->
                word.equals(Long.toString(bundle.getBundleId()))
                    || ("." + symbolicName(bundle)).endsWith("." + word)
                    || plugins.stream().anyMatch(plugin -> holds(bundle, plugin)))
        .toList();
  }

  private static boolean holds(Bundle bundle, PluginInfo plugin) {
    return plugin.bundle().equals(bundle.getSymbolicName())
        && plugin.version().equals(bundle.getVersion().toString());
  }

  private Stream<Bundle> all() {
    return Arrays.stream(context.bundles().getBundles());
  }

  private static String symbolicName(Bundle bundle) {
    return Objects.requireNonNullElse(bundle.getSymbolicName(), "");
  }

  @Override
  public @Nullable Object convert(Class<?> wanted, Object in) {
    List<Bundle> found = wanted == Bundle.class ? matching(in.toString()) : List.of();
    return found.size() == 1 ? found.get(0) : null;
  }

  @Override
  public @Nullable CharSequence format(Object target, int level, Converter escape) {
    return null;
  }
}
