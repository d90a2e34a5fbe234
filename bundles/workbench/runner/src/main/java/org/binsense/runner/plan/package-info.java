/**
 * From a descriptor to a checked plan. For the workbench's own bundles; no part of the released
 * API.
 */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
package org.binsense.runner.plan;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
