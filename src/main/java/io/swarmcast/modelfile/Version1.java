package io.swarmcast.modelfile;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Upgrades what version 1 of the format holds. Each older version has a class like this. */
final class Version1 {
  private static final Pattern MEMBER = Pattern.compile("(\\d{1,3})% (\\S+) \\((.*)\\)");

  private Version1() {}

  /** It keeps only phrases, and a member's share and name are inside its phrase. */
  static FitSummary summary(List<String> phrases, @Nullable String fallback) {
    List<Fact> facts = new ArrayList<>();
    List<FitSummary.Member> members = new ArrayList<>();
    for (String phrase : phrases) {
      Matcher member = MEMBER.matcher(phrase);
      if (member.matches()) {
        members.add(
            new FitSummary.Member(
                member.group(2),
                Integer.parseInt(member.group(1)) / 100.0,
                List.of(new Fact.Recorded(member.group(3)))));
      } else {
        facts.add(new Fact.Recorded(phrase));
      }
    }
    return new FitSummary(
        facts,
        fallback == null ? null : new Fallback.Recorded(fallback),
        null,
        List.of(),
        members,
        null);
  }
}
