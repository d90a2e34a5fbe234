package org.binsense.store;

import java.time.Instant;

/**
 * One use of {@code run} or {@code merge} on a folder.
 *
 * @param command the command line that repeats it
 * @param source the descriptor's path, which its relative paths start from
 * @param descriptor the descriptor's text, with the effect of each {@code --set}
 * @param kernels {@code scalar}, or the vectors' width as in {@code vector-512}
 * @param threads 0 for a merge, which computes nothing
 */
public record Invocation(
    Instant started,
    String command,
    String source,
    String descriptor,
    String machine,
    String java,
    String kernels,
    int threads) {

  public boolean isMerge() {
    return threads == 0 && command.startsWith("binsense merge ");
  }
}
