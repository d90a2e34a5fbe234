package org.binsense.loader.jar;

import org.osgi.framework.Bundle;
import org.osgi.framework.Version;

/** A bundle's symbolic name and version. */
public record BundleId(String name, Version version) {
  public static BundleId of(Bundle bundle) {
    return new BundleId(String.valueOf(bundle.getSymbolicName()), bundle.getVersion());
  }

  @Override
  public String toString() {
    return name + " " + version;
  }
}
