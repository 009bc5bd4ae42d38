package io.swarmcast.optimise;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.search.Gene;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One thing that may vary. A search sees a share from 0 to 1, and a fitness the value that it
 * stands for.
 */
public sealed interface Dimension {
  String name();

  /** A bit is 0 or 1, and a choice the position of its option. */
  double valueAt(double share);

  /** Empty if it can have no such value. */
  Optional<Double> shareOf(String text);

  /** A Boolean, an Integer, a Double or a String. */
  Object shown(double value);

  /** True or false. */
  record Bit(String name) implements Dimension {
    @Override
    public double valueAt(double share) {
      return Gene.partOf(share, 2);
    }

    @Override
    public Optional<Double> shareOf(String text) {
      return Optional.of((double) List.of("false", "true").indexOf(text))
          .filter(share -> share >= 0);
    }

    @Override
    public Object shown(double value) {
      return value == 1;
    }
  }

  /** One of some words. */
  record Choice(String name, List<String> options) implements Dimension {
    public Choice {
      if (options.size() < 2 || Set.copyOf(options).size() < options.size()) {
        throw RefusedException.of(
            "%s cannot be chosen from %s. Give at least two options, and each only once.",
            Text.printable(name), Text.quote(String.join("|", options)));
      }
      options = List.copyOf(options);
    }

    @Override
    public double valueAt(double share) {
      return Gene.partOf(share, options.size());
    }

    @Override
    public Optional<Double> shareOf(String text) {
      return Optional.of((options.indexOf(text) + 0.5) / options.size()).filter(share -> share > 0);
    }

    @Override
    public Object shown(double value) {
      return options.get((int) value);
    }
  }

  /** A number between two ends, which belong to the range. */
  record Range(String name, double least, double most, boolean whole, boolean logarithmic)
      implements Dimension {
    public Range {
      if (!(least < most) || !Double.isFinite(most - least)) {
        throw RefusedException.of(
            "the range of %s, from %s to %s, is empty or endless. Give a lower number and then a higher one.",
            Text.printable(name), digits(least), digits(most));
      }
      if (logarithmic && least <= 0) {
        throw RefusedException.of(
            "the logarithmic range of %s cannot start at %s. Give a number above 0.",
            Text.printable(name), digits(least));
      }
    }

    private static String digits(double end) {
      return Double.isFinite(end) ? Decimals.exact(end) : String.valueOf(end);
    }

    /** Each whole number gets the stretch that rounds to it, the ends too. */
    private double end(int side) {
      return scaled((side < 0 ? least : most) + (whole ? side * 0.5 : 0));
    }

    private double scaled(double value) {
      return logarithmic ? StrictMath.log(value) : value;
    }

    @Override
    public double valueAt(double share) {
      double scaled = end(-1) + share * (end(1) - end(-1));
      double value = logarithmic ? StrictMath.exp(scaled) : scaled;
      return Vectors.clamp(whole ? (double) Math.round(value) : value, least, most);
    }

    @Override
    public Optional<Double> shareOf(String text) {
      try {
        return Optional.of(Double.valueOf(text))
            .filter(
                value -> value >= least && value <= most && (!whole || value == Math.rint(value)))
            .map(value -> (scaled(value) - end(-1)) / (end(1) - end(-1)));
      } catch (NumberFormatException notANumber) {
        return Optional.empty();
      }
    }

    @Override
    public Object shown(double value) {
      return whole ? (Object) (int) value : (Object) value;
    }
  }
}
