package org.binsense.testkit.junit;

import java.util.List;
import org.binsense.api.Parameters;
import org.binsense.api.code.CodeFactory;
import org.binsense.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A JUnit suite with a test for each check of {@link Contracts#forCode}.
 *
 * @since 1.0
 */
@ConsumerType
public abstract class CodeContract {
  /** For a plug-in's test to extend. */
  protected CodeContract() {}

  /** Returns the plug-in under test. */
  protected abstract CodeFactory factory();

  /** Returns the parameters to test it with: its defaults, unless overridden. */
  protected Parameters parameters() {
    return Parameters.defaults();
  }

  /** Returns the tests. JUnit calls this. */
  @TestFactory
  public final List<DynamicTest> contract() {
    return DynamicTests.of(Contracts.forCode(factory(), parameters()));
  }
}
