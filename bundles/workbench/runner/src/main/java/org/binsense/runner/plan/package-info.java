/** From a descriptor to a checked plan. */
package org.binsense.runner.plan;
