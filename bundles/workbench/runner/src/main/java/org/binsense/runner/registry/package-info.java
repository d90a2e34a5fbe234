/** The loaded plug-ins, with their declared parameters and the digests of their code. */
package org.binsense.runner.registry;
