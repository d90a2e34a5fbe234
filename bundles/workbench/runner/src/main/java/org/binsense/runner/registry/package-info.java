/** The plug-ins in service. */
package org.binsense.runner.registry;
