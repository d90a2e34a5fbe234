package org.binsense.runner.trial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.store.SweepPoint;
import org.jspecify.annotations.Nullable;

/** The matrices in use in one run. Threads that need the same one share it. */
public final class MatrixCache {
  /** All that tells one drawn matrix of a run from another. A fixed one has no draw or size. */
  record Key(
      ConfiguredPlugin<MatrixFactory> matrixPlugin,
      SweepPoint point,
      long draw,
      int index,
      int rows,
      int columns) {
    boolean isDrawnWith(Key other) {
      return other.draw == draw
          && other.point.equals(point)
          && other.matrixPlugin.equals(matrixPlugin);
    }
  }

  /** A matrix with the mean energy of its columns. */
  record Drawn(SensingMatrix matrix, double meanColumnEnergy) {}

  private final Map<Key, Slot> slots = new HashMap<>();
  private final Map<ConfiguredPlugin<MatrixFactory>, FixedSlot> fixed = new ConcurrentHashMap<>();
  private final Set<String> notes = new CopyOnWriteArraySet<>();
  private long threadsThatFit = Long.MAX_VALUE;

  /** Returns what plug-ins have said about their fixed matrices, each line once. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns how many threads the heap allows, going by the largest matrix so far. */
  public synchronized long threadsThatFit() {
    return threadsThatFit;
  }

  /** Tells whether a plug-in has been found to have a fixed matrix. */
  public boolean isFixed(ConfiguredPlugin<MatrixFactory> matrixPlugin) {
    FixedSlot slot = fixed.get(matrixPlugin);
    return slot != null && slot.drawn.isPresent();
  }

  /** Returns the matrix that a plug-in's parameters alone settle. It is asked for once a run. */
  Optional<Drawn> fixed(ConfiguredPlugin<MatrixFactory> matrixPlugin, InputFileChangeCheck files) {
    if (!fixed.containsKey(matrixPlugin)) {
      fixed.keySet().removeIf(old -> old.plugin().isWithdrawn());
    }
    FixedSlot slot = fixed.computeIfAbsent(matrixPlugin, unused -> new FixedSlot());
    synchronized (slot) {
      if (!slot.asked) {
        slot.drawn = load(matrixPlugin, files);
        slot.asked = true;
      }
      return slot.drawn;
    }
  }

  private Optional<Drawn> load(
      ConfiguredPlugin<MatrixFactory> matrixPlugin, InputFileChangeCheck files) {
    try {
      Optional<SensingMatrix> matrix = ConfiguredPlugin.fixedMatrix(matrixPlugin, notes::add);
      files.check(PluginException.MATRIX, matrixPlugin);
      matrix.ifPresent(found -> budget(matrixPlugin, found.rows(), found.columns(), 1));
      return matrix.map(found -> weigh(matrixPlugin, found));
    } catch (Throwable thrown) {
      throw PluginException.wrap(PluginException.MATRIX, matrixPlugin.plugin(), thrown);
    }
  }

  /** Returns the matrix, drawing it if no thread holds it. Release it even if this throws. */
  Drawn acquire(Key key, RandomStreams streams, InputFileChangeCheck files) {
    Slot slot;
    synchronized (this) {
      slot = slots.computeIfAbsent(key, unused -> new Slot());
      slot.holders++;
    }
    synchronized (slot) {
      if (slot.drawn == null) {
        slot.drawn = fixed(key.matrixPlugin(), files).orElseGet(() -> draw(key, streams, files));
      }
      return slot.drawn;
    }
  }

  synchronized void release(Key key) {
    slots.computeIfPresent(key, (unused, slot) -> --slot.holders == 0 ? null : slot);
  }

  private Drawn draw(Key key, RandomStreams streams, InputFileChangeCheck files) {
    ConfiguredPlugin<MatrixFactory> matrixPlugin = key.matrixPlugin();
    try {
      budget(matrixPlugin, key.rows(), key.columns(), heldWith(key));
      SensingMatrix matrix =
          matrixPlugin
              .factory()
              .draw(
                  key.rows(),
                  key.columns(),
                  matrixPlugin.parameters(),
                  streams.ofMatrix(key.draw(), key.index()));
      files.check(PluginException.MATRIX, matrixPlugin);
      if (matrix.rows() != key.rows() || matrix.columns() != key.columns()) {
        throw new PluginException(
            PluginException.MATRIX,
            matrixPlugin.plugin(),
            "drew %d rows by %d columns, and was asked for %d by %d."
                .formatted(matrix.rows(), matrix.columns(), key.rows(), key.columns()));
      }
      return weigh(matrixPlugin, matrix);
    } catch (Throwable thrown) {
      throw PluginException.wrap(PluginException.MATRIX, matrixPlugin.plugin(), thrown);
    }
  }

  /** Counts the matrices of one drawing, which a trial holds all at once. */
  private synchronized long heldWith(Key key) {
    return slots.keySet().stream().filter(key::isDrawnWith).count();
  }

  private void budget(
      ConfiguredPlugin<MatrixFactory> matrixPlugin, int rows, int columns, long matrices) {
    long bytes = matrixPlugin.factory().bytesNeeded(rows, columns, matrixPlugin.parameters());
    long fit = MemoryBudget.threadsFor(matrices, rows, columns, bytes);
    synchronized (this) {
      threadsThatFit = Math.min(threadsThatFit, fit);
    }
  }

  private static Drawn weigh(ConfiguredPlugin<MatrixFactory> matrixPlugin, SensingMatrix matrix) {
    double energy = Arrays.stream(matrix.columnEnergies()).sum() / matrix.columns();
    if (!(energy > 0 && Double.isFinite(energy))) {
      throw new PluginException(
          PluginException.MATRIX,
          matrixPlugin.plugin(),
          "drew columns of mean energy " + energy + ".");
    }
    return new Drawn(matrix, energy);
  }

  private static final class FixedSlot {
    boolean asked;
    volatile Optional<Drawn> drawn = Optional.empty();
  }

  private static final class Slot {
    int holders;
    @Nullable Drawn drawn;
  }
}
