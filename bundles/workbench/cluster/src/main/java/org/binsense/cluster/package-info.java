/**
 * What the runner, inside Felix, and the Spark part, outside it, know of each other. The launcher
 * holds this package and lends it to the bundles. It is no part of the released API.
 */
package org.binsense.cluster;
