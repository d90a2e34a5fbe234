/**
 * Writes new workspaces and new plug-ins, and never over a file. For the workbench's own bundles.
 */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
package org.binsense.scaffold;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
