package org.binsense.experiment.ccs;

import org.binsense.api.experiment.Quantity;

/** Why a message is not on the final list, in order of how far it came. */
enum LossCause {
  /** In every round, some section's list lacked its piece. */
  MISSED_PIECE,
  /** Its pieces were all listed, but the tree decoder dropped its path at the limit. */
  CUT_PATH,
  /** It was found, but other words filled the list. */
  OUTRANKED;

  Quantity quantity() {
    return switch (this) {
      case MISSED_PIECE -> new Quantity("missed_piece", "missed piece");
      case CUT_PATH -> new Quantity("cut_path", "search cut at max-paths");
      case OUTRANKED -> new Quantity("outranked", "outranked");
    };
  }
}
