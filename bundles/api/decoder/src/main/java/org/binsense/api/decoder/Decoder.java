package org.binsense.api.decoder;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Solves problems on the matrix it was prepared for. One thread uses it at a time.
 *
 * <p>An estimate must depend on its problem alone, the problem's random stream included: not on
 * earlier problems, the rest of a batch, or an observer. A decoder does not change its problem, and
 * calls {@link Problem#checkCancelled} at least a few times a second.
 *
 * @since 1.0
 */
@ConsumerType
@FunctionalInterface
public interface Decoder extends AutoCloseable {
  /** Returns an estimate with one bit for each column. Any exception fails the pipeline. */
  Estimate decode(Problem problem);

  /** Returns what {@link #decode} gives for each problem, in order. */
  default List<Estimate> decodeAll(List<Problem> problems) {
    return problems.stream().map(this::decode).toList();
  }

  /** Returns how many problems {@link #decodeAll} should get to run at full speed. */
  default int batchSize() {
    return 1;
  }

  /** Tells whether problems on this channel can be decoded. Others are refused before the run. */
  default boolean handles(Channel channel) {
    return channel instanceof Channel.Gaussian;
  }

  /**
   * Releases what the decoder holds, such as a process or native memory. The default does nothing.
   *
   * <p>The workbench calls it exactly once for each decoder that it has prepared, also after a
   * failure or a cancellation, and calls nothing afterwards. The call never comes while another
   * method of this decoder runs, but may come on another thread. If it throws, or takes more than 5
   * seconds, the user gets a warning and no trial is lost.
   *
   * @since 1.2
   */
  @Override
  default void close() {}
}
