/** Loads the user's plug-ins from folders. It is for the workbench's own bundles. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
package org.binsense.loader;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
