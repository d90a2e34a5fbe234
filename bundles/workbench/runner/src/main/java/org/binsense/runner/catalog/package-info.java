/** The plug-ins in service. For the workbench's own bundles; no part of the released API. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
package org.binsense.runner.catalog;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
