package io.swarmcast.strategy;

import io.swarmcast.model.Forecaster;
import io.swarmcast.model.SeasonalNaive;

/** A forecaster, and the account of how it came about. */
public record Fitted(Forecaster forecaster, Account account) {
  static Fitted constant() {
    return new Fitted(
        new SeasonalNaive(1), Account.of("naive").fallingBack("constant, so naive was used"));
  }

  Fitted fallingBack(String reason) {
    return new Fitted(forecaster, account.fallingBack(reason));
  }
}
