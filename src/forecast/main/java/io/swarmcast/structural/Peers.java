package io.swarmcast.structural;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.SharedValue;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The seasons and effects of some series of a group, for the others to lean on. Only factors are
 * shared, since amounts do not carry over from a large series to a small one.
 */
public record Peers(List<Peer> all) implements SharedValue {
  public static final Peers NONE = new Peers(List.of());

  /** A peer with the same label in a static covariate weighs so many times more, for each one. */
  private static final double SAME_LABEL = 30;

  /** How far a lone peer is believed, since nothing shows whether the group agrees. */
  private static final double TRUST_IN_ONE = 0.6;

  /** A mean that is mostly the peers' disagreement is not lent. */
  private static final double MIN_TRUST = 0.3;

  /** Nor is one that few peers have, such as a slow driver that some took for their trend. */
  private static final double MIN_SHARE_HAVING = 0.6;

  /**
   * Bounds on how far a series' strength of a pattern is thought to lie from its peers'. At 0.15,
   * ten flat months could not refuse a season of 20%.
   */
  private static final double MIN_DEVIATION = 0.3;

  private static final double MAX_DEVIATION = 1;

  /**
   * What one series has learned by itself.
   *
   * @param fingerprint of its values, by which it knows itself and does not borrow its own noise
   * @param labels of its static covariates, each with its name
   * @param families those that its history could have shown
   */
  public record Peer(
      int fingerprint, List<String> labels, List<String> families, List<Component> components) {
    public static Optional<Peer> of(History history, StructuralFit.Result fit) {
      Effects terms = fit.model().terms();
      List<Component> shared = terms.only(term -> !term.family().isEmpty()).components();
      return terms.link().multiplies()
          ? Optional.of(
              new Peer(
                  Arrays.hashCode(history.values()), labelsOf(history), fit.families(), shared))
          : Optional.empty();
    }

    /** A series of a saved model, which does not say what else its history could have shown. */
    public static Optional<Peer> ofSaved(Effects terms, List<String> labels) {
      List<Component> shared = terms.only(term -> !term.family().isEmpty()).components();
      return terms.link().multiplies()
          ? Optional.of(new Peer(0, labels, List.of(), shared))
          : Optional.empty();
    }

    private List<Component> of(String family) {
      return components.stream().filter(one -> one.term().family().equals(family)).toList();
    }
  }

  /**
   * The peers' mean of one family. A series takes it times a strength, whose prior is 1 with this
   * deviation, and adds its own terms where its history asks for them.
   */
  public record Loan(String family, List<Component> components, double deviation) {}

  /** Saved series are taken to have had the chance of whatever any of them shows. */
  public static Peers ofSaved(List<Peer> saved) {
    List<String> families =
        saved.stream()
            .flatMap(peer -> peer.components.stream())
            .map(one -> one.term().family())
            .distinct()
            .toList();
    return new Peers(
        saved.stream().map(peer -> new Peer(0, peer.labels, families, peer.components)).toList());
  }

  public static List<String> labelsOf(History history) {
    List<String> labels = new ArrayList<>();
    for (Covariate column : history.covariates().columns()) {
      if (column.role() == Covariate.Role.STATIC && !Double.isNaN(column.values()[0])) {
        double value = column.values()[0];
        String label = column.categories().isEmpty() ? Decimals.exact(value) : column.label(value);
        labels.add(column.name() + "=" + label);
      }
    }
    return labels;
  }

  /** What a series may borrow. */
  public List<Loan> loansTo(History history) {
    int fingerprint = Arrays.hashCode(history.values());
    List<String> labels = labelsOf(history);
    Map<String, List<Peer>> byFamily = new TreeMap<>();
    for (Peer peer : all) {
      for (String family : peer.fingerprint == fingerprint ? List.<String>of() : peer.families) {
        byFamily.computeIfAbsent(family, unseen -> new ArrayList<>()).add(peer);
      }
    }
    // Without dates, two series' cycles need not start together.
    return byFamily.entrySet().stream()
        .filter(family -> history.timeline().isDated() || !Season.isFamily(family.getKey()))
        .flatMap(family -> loan(family.getKey(), family.getValue(), labels).stream())
        .toList();
  }

  private static Optional<Loan> loan(String family, List<Peer> peers, List<String> labels) {
    double[] raw =
        Vectors.of(
            peers.size(),
            p ->
                StrictMath.pow(
                    SAME_LABEL,
                    (double) peers.get(p).labels.stream().filter(labels::contains).count()));
    double[] weights = Vectors.divided(raw, Moments.sum(raw));
    List<List<Component>> theirs = peers.stream().map(peer -> peer.of(family)).toList();
    List<Component> mean =
        Component.merged(
            IntStream.range(0, peers.size())
                .boxed()
                .flatMap(p -> theirs.get(p).stream().map(one -> one.times(weights[p]))));
    double power = Component.power(mean);
    double scatter =
        Vectors.dot(weights, Vectors.of(peers.size(), p -> Component.power(theirs.get(p)))) - power;
    double effective = 1 / Vectors.dot(weights, weights);
    boolean alone = effective < 1.5;
    double trust = alone ? TRUST_IN_ONE : 1 - Math.max(0, scatter) / (effective - 1) / power;
    double having =
        Vectors.dot(weights, Vectors.of(peers.size(), p -> theirs.get(p).isEmpty() ? 0 : 1));
    if (!(power > 0 && trust > MIN_TRUST && having >= MIN_SHARE_HAVING)) {
      return Optional.empty();
    }
    double deviation = alone ? MAX_DEVIATION : Math.sqrt(Math.max(0, scatter) / power);
    return Optional.of(
        new Loan(
            family,
            mean.stream().map(one -> one.times(trust)).toList(),
            Vectors.clamp(deviation, MIN_DEVIATION, MAX_DEVIATION)));
  }
}
