package org.binsense.benchmarks;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The work in one call of a JMH benchmark, in the units of the limit that bounds it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Work {
  String name();

  HardwareLimit limit();

  long amount();
}
