/**
 * YAML that remembers where each value stood. For the workbench's own bundles; no part of the
 * released API.
 */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
package org.binsense.runner.yaml;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
