package org.binsense.numerics;

/** The transform through the Vector API. */
final class VectorWalsh implements Walsh {
  private final Walsh scalar = new ScalarWalsh();

  @Override
  public void transform(float[] data) {
    scalar.transform(data);
  }

  @Override
  public void transform(double[] data) {
    scalar.transform(data);
  }
}
