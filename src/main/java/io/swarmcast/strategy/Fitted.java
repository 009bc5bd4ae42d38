package io.swarmcast.strategy;

import io.swarmcast.model.Forecaster;

/** A forecaster, and the account of how it came about. */
public record Fitted(Forecaster forecaster, Account account) {}
