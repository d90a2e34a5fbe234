package org.binsense.experiment.grant.bittrue;

import org.binsense.api.experiment.Quantity;
import org.binsense.experiment.grant.PreamblePhase;

/** Why a user's message is not on the final list. The first that applies takes the blame. */
enum Loss {
  COLLISION,
  MISSED_PREFIX,
  FEEDBACK,
  SLOT_TAKEN_TWICE,
  DECODING;

  Quantity quantity() {
    return switch (this) {
      case COLLISION -> PreamblePhase.COLLISION;
      case MISSED_PREFIX -> PreamblePhase.MISSED_PREFIX;
      case FEEDBACK -> new Quantity("feedback", "feedback");
      case SLOT_TAKEN_TWICE -> new Quantity("slot_taken_twice", "slot taken twice");
      case DECODING -> new Quantity("decoding", "decoding");
    };
  }
}
