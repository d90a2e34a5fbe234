package org.binsense.runner.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.binsense.loader.PluginFolders;
import org.binsense.store.PluginBuild;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Identifies the code behind a plug-in's results. For a built-in that is its declared revision. For
 * a user's plug-in it is a hash of the files of its bundle, and of the user's bundles and our
 * libraries that it imports from. Dates and the manifest are left out, so rebuilding equal sources
 * keeps it.
 */
public final class BuildDigest {
  private static final int BYTES = 12;

  /** These have no revision and are no API, so any release may change what they compute. */
  private static final Set<String> INTERNAL_LIBRARIES =
      Set.of(
          "org.binsense.numerics",
          "org.binsense.theory",
          "org.binsense.formats",
          "org.binsense.common");

  private BuildDigest() {}

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** The component's name tells apart two versions of one plug-in in one bundle. */
  static String of(BundleWiring wiring, String component, Optional<String> revision) {
    if (revision.isPresent() && PluginFolders.isShipped(wiring.getBundle())) {
      return PluginBuild.REVISION_PREFIX + revision.get();
    }
    MessageDigest digest = sha256();
    digest.update(component.getBytes(UTF_8));
    try {
      add(wiring, digest, new HashSet<>());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }

  private static void add(BundleWiring wiring, MessageDigest digest, Set<BundleWiring> seen)
      throws IOException {
    List<URL> found = wiring.findEntries("/", "*", BundleWiring.FINDENTRIES_RECURSE);
    List<BundleWire> imports = wiring.getRequiredWires(BundleRevision.PACKAGE_NAMESPACE);
    if (found == null || imports == null) {
      throw new IOException("the bundle was replaced while it was read");
    }
    List<URL> entries = new ArrayList<>(found);
    entries.sort(Comparator.comparing(URL::getPath));
    for (URL entry : entries) {
      String path = entry.getPath();
      if (!path.endsWith("/") && !path.matches("/META-INF/(MANIFEST\\.MF|maven/.*)")) {
        try (InputStream content = entry.openStream()) {
          digest.update(path.getBytes(UTF_8));
          digest.update(sha256().digest(content.readAllBytes()));
        }
      }
    }
    for (BundleWire wire : imports) {
      BundleWiring provider = wire.getProviderWiring();
      if (provider != null && isHashed(provider.getBundle()) && seen.add(provider)) {
        add(provider, digest, seen);
      }
    }
  }

  private static boolean isHashed(Bundle imported) {
    return !PluginFolders.isShipped(imported)
        || INTERNAL_LIBRARIES.contains(imported.getSymbolicName());
  }
}
