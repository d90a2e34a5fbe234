/**
 * What every kind of plug-in shares.
 *
 * <p>A plug-in is a Declarative Services component that implements one of the API's factories.
 * These service properties describe it:
 *
 * <ul>
 *   <li>{@code name} (required): what a descriptor calls it. Letters, digits, {@code -} and {@code
 *       _}.
 *   <li>{@code description}: one sentence for {@code binsense list}. The default is the description
 *       of its parameters' definition.
 *   <li>{@code version}: as in {@code 1.1}. The default is its bundle's version.
 * </ul>
 *
 * <p>No argument or result anywhere in the API is null.
 */
@Export
@Version("1.0.0")
package org.binsense.api;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
