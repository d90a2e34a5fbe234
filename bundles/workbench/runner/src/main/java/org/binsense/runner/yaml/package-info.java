/** YAML that remembers where each value stood. */
package org.binsense.runner.yaml;
