package org.binsense.benchmarks;

/** What bounds a kernel. {@code baselines/limits.c} measures each. */
public enum HardwareLimit {
  MULTIPLY_ADD("multiply-adds"),
  ADD("additions"),
  MEMORY_READ("bytes read from memory"),
  MEMORY_WRITE("bytes written to memory"),
  CACHE_COPY("bytes moved in the L2 cache"),
  SCATTERED_LOAD("scattered loads"),
  SCATTERED_UPDATE("scattered updates");

  final String units;

  HardwareLimit(String units) {
    this.units = units;
  }
}
