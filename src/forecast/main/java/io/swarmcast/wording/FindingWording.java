package io.swarmcast.wording;

import io.swarmcast.core.Text;
import io.swarmcast.treat.Finding;

/** The words for what was recognised in a history. */
public final class FindingWording {
  private FindingWording() {}

  /** What was found, and what was done about it. */
  public static String phrase(Finding finding) {
    String when =
        finding.from().equals(finding.to())
            ? finding.from()
            : finding.from() + " to " + finding.to();
    String what =
        switch (finding.kind()) {
          case LAUNCH -> "launched on " + when;
          case DISCONTINUED -> "no sales since " + finding.from();
          case STOCK_OUT -> "a possible stock-out from " + when;
          case CLOSED ->
              Double.isNaN(finding.size())
                  ? "always zero under " + finding.subject()
                  : Text.format("always zero on the same %.0f%% of steps", 100 * finding.size());
          case DEAD_SEASON ->
              Text.format("always zero for %.0f%% of the season", 100 * finding.size());
          case LEVEL_SHIFT ->
              "a new level from "
                  + when
                  + (Double.isNaN(finding.size())
                      ? ""
                      : Text.format(" (%+.0f%%)", 100 * (finding.size() - 1)));
          case SHOCK -> "a passing shock from " + when;
          case GROWTH -> Text.format("steady growth of %.2g%% a step", 100 * finding.size());
          case PARTIAL_LAST -> "the last period, " + when + ", looks partial";
          case LAST_SPIKE -> "a lone spike in the last period, " + when;
          case COUNTER -> "it has never fallen";
          case CLOCK_CHANGE ->
              "its offset is that of " + finding.subject() + ", whose clocks change at " + when;
        };
    return what + ", so " + remedy(finding.kind());
  }

  private static String remedy(Finding.Kind kind) {
    return switch (kind) {
      case LAUNCH -> "the zeros before were left out";
      case DISCONTINUED -> "it is taken as discontinued";
      case STOCK_OUT, SHOCK -> "those values count as missing";
      case CLOSED, DEAD_SEASON -> "those steps stay at zero";
      case LEVEL_SHIFT -> "earlier values were moved to it";
      case GROWTH -> "that is continued";
      case PARTIAL_LAST -> "it counts as missing and the intervals allow for a true fall";
      case LAST_SPIKE -> "it counts as missing";
      case COUNTER -> "no forecast or bound falls";
      case CLOCK_CHANGE ->
          "its daily pattern moves with them and the intervals allow for a zone without that change";
    };
  }
}
