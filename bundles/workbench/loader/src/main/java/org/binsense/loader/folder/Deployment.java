package org.binsense.loader.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.binsense.loader.LoadFault;
import org.binsense.loader.jar.BundleId;
import org.binsense.loader.jar.PluginJar;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/** Brings the framework's bundles in line with the plug-in files. One thread uses it at a time. */
final class Deployment {
  private static final int REFRESH_LIMIT_SECONDS = 10;

  private final BundleContext context;
  private final FrameworkWiring wiring;
  private final ShippedBundles builtIns;
  private final SortedMap<Path, PluginFile> files = new TreeMap<>();
  private final List<Bundle> removed = new ArrayList<>();

  Deployment(BundleContext context) {
    this.context = context;
    wiring = context.getBundle(0).adapt(FrameworkWiring.class);
    builtIns = new ShippedBundles(context);
  }

  PluginFile file(Path path) {
    return files.computeIfAbsent(path, PluginFile::new);
  }

  void remove(Path path) {
    Optional.ofNullable(files.remove(path)).flatMap(PluginFile::bundle).ifPresent(removed::add);
  }

  /** Installs all before it starts any, so that the files' order does not matter. */
  void apply() {
    List<PluginFile> running = files.values().stream().filter(Deployment::isActive).toList();
    var changed = new ArrayList<>(removed);
    removed.clear();
    changed.forEach(Deployment::uninstall);
    // A build that moves to another version frees its old identity for a file already passed.
    for (int pass = 0; pass < 2; pass++) {
      for (PluginFile file : files.values()) {
        if (install(file)) {
          file.bundle().ifPresent(changed::add);
        }
      }
    }
    refresh(changed);
    running.stream().filter(file -> !isActive(file)).forEach(PluginFile::restartLater);
    List<PluginFile> ready =
        files.values().stream().filter(file -> file.awaitsStart() && resolve(file)).toList();
    for (PluginFile file : ready) {
      Bundle bundle = file.bundle().orElseThrow();
      builtIns.suspend(BundleId.of(bundle));
      file.start(bundle);
    }
    builtIns.suspendOnly(
        bundles()
            .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
            .map(BundleId::of)
            .collect(Collectors.toSet()));
  }

  Set<Bundle> managed() {
    return bundles().collect(Collectors.toUnmodifiableSet());
  }

  List<LoadFault> faults() {
    return files.values().stream().flatMap(file -> file.fault().stream()).toList();
  }

  private Stream<Bundle> bundles() {
    return files.values().stream().flatMap(file -> file.bundle().stream());
  }

  private boolean install(PluginFile file) {
    PluginJar build = file.pending().orElse(null);
    if (build == null) {
      return false;
    }
    Optional<String> conflict = conflict(file, build.identity());
    conflict.ifPresentOrElse(file::defer, () -> file.install(build, context));
    return conflict.isEmpty();
  }

  private Optional<String> conflict(PluginFile file, BundleId identity) {
    if (builtIns.isReserved(identity)) {
      return Optional.of("binsense already has the bundle " + identity + ". Remove the file.");
    }
    return files.values().stream()
        .filter(other -> !other.path().equals(file.path()))
        .filter(other -> other.bundle().map(BundleId::of).equals(Optional.of(identity)))
        .findFirst()
        .map(
            other ->
                "it is the same bundle, %s, as %s. Remove one, or give one another version."
                    .formatted(identity, other.path()));
  }

  private boolean resolve(PluginFile file) {
    Bundle bundle = file.bundle().orElseThrow();
    boolean resolved = wiring.resolveBundles(List.of(bundle));
    if (!resolved) {
      file.cannotResolve(new UnresolvedRequirements(context).explain(bundle));
    }
    return resolved;
  }

  /** Rewires the users of old builds, so that their class loaders can be collected. */
  private void refresh(Collection<Bundle> changed) {
    List<Bundle> inUse =
        wiring.getRemovalPendingBundles().stream().filter(changed::contains).toList();
    if (!inUse.isEmpty()) {
      var done = new CompletableFuture<Boolean>();
      wiring.refreshBundles(inUse, event -> done.complete(true));
      done.completeOnTimeout(false, REFRESH_LIMIT_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  private static boolean isActive(PluginFile file) {
    return file.bundle().filter(bundle -> bundle.getState() == Bundle.ACTIVE).isPresent();
  }

  private static void uninstall(Bundle bundle) {
    try {
      bundle.uninstall();
    } catch (BundleException e) {
      throw new IllegalStateException("cannot uninstall " + bundle.getLocation(), e);
    }
  }
}
