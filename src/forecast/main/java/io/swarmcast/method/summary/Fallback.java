package io.swarmcast.method.summary;

/** Why a simpler method stood in for the one that was asked for. */
public sealed interface Fallback {
  /** A reason without figures. */
  enum Reason implements Fallback {
    CONSTANT,
    UNDER_ONE_CYCLE,
    UNDER_TWO_CYCLES,
    TOO_LITTLE_TO_POOL,
    TOO_FEW_ROWS,
    OUT_OF_TIME
  }

  /** Too few values for any model. */
  record TooShortToFit(int needed) implements Fallback {}

  /** Too few values for a learner at this horizon. */
  record TooShortToLearn(int needed) implements Fallback {}

  /** From a saved model, which keeps its reason in words. */
  record Recorded(String words) implements Fallback {}
}
