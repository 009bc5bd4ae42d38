package io.swarmcast.pipeline;

import io.swarmcast.task.Outcome;

/** A split, and how the work on it ended. */
public record SplitOutcome(Split split, Outcome<SplitResult> outcome) {}
