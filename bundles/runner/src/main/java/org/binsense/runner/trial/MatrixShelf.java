package org.binsense.runner.trial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.runner.plan.Binding;
import org.binsense.store.Point;
import org.jspecify.annotations.Nullable;

/** The matrices in use in one run. Threads that need the same one share it. */
public final class MatrixShelf {
  /** All that tells one drawn matrix of a run from another. */
  record Key(
      Binding<MatrixFactory> ensemble, Point point, long draw, int index, int rows, int columns) {}

  /** A matrix with the mean energy of its columns. */
  record Drawn(SensingMatrix matrix, double meanColumnEnergy) {}

  private final Map<Key, Slot> slots = new HashMap<>();
  private long threadsThatFit = Long.MAX_VALUE;

  /** Returns how many threads the heap allows, going by the largest matrix so far. */
  public synchronized long threadsThatFit() {
    return threadsThatFit;
  }

  /** Returns the matrix, drawing it if no thread holds it. Release it even if this throws. */
  Drawn acquire(Key key, Streams streams) {
    Slot slot;
    synchronized (this) {
      slot = slots.computeIfAbsent(key, unused -> new Slot());
      slot.holders++;
    }
    synchronized (slot) {
      if (slot.drawn == null) {
        slot.drawn = draw(key, streams);
      }
      return slot.drawn;
    }
  }

  synchronized void release(Key key) {
    slots.computeIfPresent(key, (unused, slot) -> --slot.holders == 0 ? null : slot);
  }

  private Drawn draw(Key key, Streams streams) {
    Binding<MatrixFactory> ensemble = key.ensemble();
    try {
      long bytes = ensemble.factory().bytesNeeded(key.rows(), key.columns(), ensemble.parameters());
      long fit = MemoryBudget.threadsFor(key.rows(), key.columns(), bytes);
      synchronized (this) {
        threadsThatFit = Math.min(threadsThatFit, fit);
      }
      SensingMatrix matrix =
          ensemble
              .factory()
              .draw(
                  key.rows(),
                  key.columns(),
                  ensemble.parameters(),
                  streams.ofMatrix(key.draw(), key.index()));
      if (matrix.rows() != key.rows() || matrix.columns() != key.columns()) {
        throw new PluginFault(
            PluginFault.MATRIX,
            ensemble.plugin(),
            "drew %d rows by %d columns, and was asked for %d by %d."
                .formatted(matrix.rows(), matrix.columns(), key.rows(), key.columns()));
      }
      double energy = Arrays.stream(matrix.columnEnergies()).sum() / matrix.columns();
      if (!(energy > 0 && Double.isFinite(energy))) {
        throw new PluginFault(
            PluginFault.MATRIX, ensemble.plugin(), "drew columns of mean energy " + energy + ".");
      }
      return new Drawn(matrix, energy);
    } catch (Throwable thrown) {
      throw PluginFault.wrap(PluginFault.MATRIX, ensemble.plugin(), thrown);
    }
  }

  private static final class Slot {
    int holders;
    @Nullable Drawn drawn;
  }
}
