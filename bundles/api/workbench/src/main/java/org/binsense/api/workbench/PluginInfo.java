package org.binsense.api.workbench;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What a plug-in says of itself.
 *
 * @since 1.2
 */
@ProviderType
public interface PluginInfo {
  /** Returns its kind. */
  PluginKind<?> kind();

  /** Returns what a descriptor calls it. */
  String name();

  /** Returns its version, as in {@code 1.0.0}. */
  String version();

  /** Returns the symbolic name of its bundle. */
  String bundle();

  /** Returns a sentence on what it does. */
  String description();

  /** Returns the parameters that it takes. A matrix's end with the optional rows and columns. */
  List<ParameterSpec> parameters();

  /** Tells whether {@code NAME} or {@code NAME@VERSION} can mean it; 1.1 means any 1.1.x. */
  boolean matches(String reference);
}
