package org.binsense.store;

/**
 * One of several runs that split a descriptor's trials among them.
 *
 * @param index from 1 to {@code count}
 */
public record Shard(int index, int count) {
  /** The one shard of a run that is not split. */
  public static final Shard WHOLE = new Shard(1, 1);

  private static final int MAX_COUNT = 100_000;

  public Shard {
    if (index < 1 || index > count || count > MAX_COUNT) {
      throw new IllegalArgumentException("there is no shard " + index + "/" + count);
    }
  }

  public boolean isWhole() {
    return count == 1;
  }

  /** Returns its trials at a point. They are the same for all pipelines. */
  public ShardAssignment assignment(SweepPoint point, int redraw) {
    return new ShardAssignment(this, point, redraw);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
