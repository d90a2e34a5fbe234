/** Decoders: they estimate a binary x from measurements of Ax. Indices count from 0. */
@Export
@Version("1.2.0")
package org.binsense.api.decoder;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
