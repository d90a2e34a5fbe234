/**
 * Short codes for one user on the real Gaussian channel. A code is a plug-in like a matrix or a
 * decoder, and an experiment that needs one is a {@link org.binsense.api.code.CodeUser}.
 *
 * @since 1.0
 */
@Export
@Version("1.0.0")
package org.binsense.api.code;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
