package org.binsense.numerics;

import java.util.Optional;

/**
 * Chooses between the vector and the scalar form of a kernel. The vector form of an interface
 * {@code Foo} is the class {@code VectorFoo} of the same package, under {@code src/vector/java}.
 *
 * <p>Java 17 guesses a vector's class from profiles that the whole JVM shares. Once any kernel uses
 * a second width the guess fails, and other kernels allocate their vectors and run several times
 * slower. So a vector form casts to its species' {@code vectorType()}, held in a constant, before
 * each store and after each load that feeds an operation with a scalar. A vector that a loop
 * carries is only ever an argument, never the receiver of a call.
 */
public final class Kernels {
  /** Set this system property to {@code scalar} to do without the Vector API. */
  public static final String PROPERTY = "binsense.kernels";

  /** Narrower vectors lack operations that the kernels need, and the JIT's stand-ins are slow. */
  private static final int MIN_BITS = 256;

  private static final int VECTOR_BITS = findVectorBits();
  private static final Optional<String> FALLBACK_REASON = findFallbackReason();

  private Kernels() {}

  /** Returns the vector form of the kernel if it is in use, and else the scalar one. */
  public static <K> K choose(Class<K> kernel, K scalar) {
    return FALLBACK_REASON.isEmpty() ? vectorForm(kernel) : scalar;
  }

  /** Returns a new instance of the kernel's vector form, whether it is in use or not. */
  public static <K> K vectorForm(Class<K> kernel) {
    String name = kernel.getPackageName() + ".Vector" + kernel.getSimpleName();
    try {
      var constructor = Class.forName(name, true, kernel.getClassLoader()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return kernel.cast(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + name, e);
    }
  }

  /** Returns {@code scalar}, or the vectors' width as in {@code vector-512}. */
  public static String name() {
    return FALLBACK_REASON.isEmpty() ? "vector-" + VECTOR_BITS : "scalar";
  }

  /** Returns why the scalar kernels are in use, if they are. */
  public static Optional<String> fallbackReason() {
    return FALLBACK_REASON;
  }

  private static Optional<String> findFallbackReason() {
    if ("scalar".equals(System.getProperty(PROPERTY))) {
      return Optional.of(PROPERTY + " is set to scalar");
    }
    if (VECTOR_BITS == 0) {
      return Optional.of("Java was started without --add-modules jdk.incubator.vector");
    }
    return VECTOR_BITS < MIN_BITS
        ? Optional.of("this processor's vectors have only " + VECTOR_BITS + " bits")
        : Optional.empty();
  }

  /** Returns 0 without the Vector API. Reflection lets this class load where that is missing. */
  private static int findVectorBits() {
    try {
      // The launcher adds the module after the boot layer is made.
      Class<?> shape = Class.forName("jdk.incubator.vector.VectorShape");
      Object preferred = shape.getMethod("preferredShape").invoke(null);
      return (int) shape.getMethod("vectorBitSize").invoke(preferred);
    } catch (ReflectiveOperationException e) {
      return 0;
    }
  }
}
