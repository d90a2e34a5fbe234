package org.binsense.loader.folder;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.binsense.loader.jar.BundleId;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** The shipped bundles. An algorithm among them rests while a plug-in has its identity. */
final class BuiltIns {
  private final BundleContext context;
  private final Set<Bundle> resting = new HashSet<>();

  BuiltIns(BundleContext context) {
    this.context = context;
  }

  static boolean isShipped(Bundle bundle) {
    return bundle.getBundleId() == 0 || bundle.getLocation().startsWith("reference:");
  }

  /** Tells whether this is the identity of a part of the workbench that is no algorithm. */
  boolean isFixed(BundleId identity) {
    return find(identity).filter(bundle -> !isAlgorithm(bundle)).isPresent();
  }

  /** Stops the built-in bundle with this identity, if one is running. */
  void rest(BundleId identity) {
    Optional<Bundle> running = find(identity).filter(bundle -> bundle.getState() == Bundle.ACTIVE);
    try {
      if (running.isPresent()) {
        resting.add(running.get());
        running.get().stop();
      }
    } catch (BundleException e) {
      throw new IllegalStateException("cannot stop " + identity, e);
    }
  }

  /** Lets the bundles with these identities rest, and starts the other resting ones again. */
  void yieldTo(Set<BundleId> replaced) {
    replaced.forEach(this::rest);
    for (Bundle bundle : Set.copyOf(resting)) {
      try {
        if (!replaced.contains(BundleId.of(bundle))
            && resting.remove(bundle)
            && bundle.getState() != Bundle.UNINSTALLED) {
          bundle.start();
        }
      } catch (BundleException e) {
        throw new IllegalStateException("cannot start " + BundleId.of(bundle), e);
      }
    }
  }

  private Optional<Bundle> find(BundleId identity) {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> isShipped(bundle) && BundleId.of(bundle).equals(identity))
        .findFirst();
  }

  private static boolean isAlgorithm(Bundle bundle) {
    var headers = bundle.getHeaders("");
    return headers.get(Constants.EXPORT_PACKAGE) == null
        && String.valueOf(headers.get(Constants.PROVIDE_CAPABILITY)).contains("org.binsense.api.");
  }
}
