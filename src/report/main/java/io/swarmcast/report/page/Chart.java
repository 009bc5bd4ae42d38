package io.swarmcast.report.page;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small line chart as SVG. Its x values are positions from 0, each with a label. */
public final class Chart {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 220;
  private static final int LEFT = 58;
  private static final int MARGIN = 10;
  private static final int BOTTOM = 24;
  private static final int GRID_LINES = 4;

  /** The looks of a line, by their classes in charts.css. */
  public enum Style {
    ACTUAL,
    MAIN,
    SECOND,
    FAINT,
    REFERENCE,
    EXPECTED,
    ALERT
  }

  private record Line(String name, Style style, int from, double[] values) {}

  private final String title;
  private final List<String> labels;
  private final List<Line> lines = new ArrayList<>();

  public Chart(String title, List<String> labels) {
    this.title = title;
    this.labels = labels;
  }

  /**
   * {@code values} start at the position {@code from}, and NaN is a gap. An empty name stays out of
   * the legend.
   */
  public Chart add(String name, Style style, int from, double[] values) {
    if (DoubleStream.of(values).anyMatch(Double::isFinite)) {
      lines.add(new Line(name, style, from, values));
    }
    return this;
  }

  public boolean isEmpty() {
    return lines.stream().allMatch(line -> line.style == Style.REFERENCE);
  }

  String markup() {
    DoubleSummaryStatistics range =
        lines.stream()
            .flatMapToDouble(line -> DoubleStream.of(line.values))
            .filter(Double::isFinite)
            .summaryStatistics();
    double step = roundStep((range.getMax() - range.getMin()) / GRID_LINES);
    double low = step * Math.floor(range.getMin() / step);
    long steps =
        Math.max(1, Math.min(2 * GRID_LINES, (long) Math.ceil((range.getMax() - low) / step)));
    DoubleUnaryOperator y =
        value -> HEIGHT - BOTTOM - (value - low) / (steps * step) * (HEIGHT - BOTTOM - MARGIN);
    StringBuilder svg =
        new StringBuilder(
            Text.format(
                "<figure><h3>%1$s</h3><svg viewBox=\"0 0 %2$d %3$d\" role=\"img\" aria-label=\"%1$s\">",
                Page.escaped(title), WIDTH, HEIGHT));
    for (int line = 0; line <= steps; line++) {
      double at = y.applyAsDouble(low + line * step);
      svg.append(Text.format("<path class=\"grid\" d=\"M%d %.1fH%d\"/>", LEFT, at, WIDTH - MARGIN))
          .append(text(LEFT - 6, at + 4, "end", tick(low + line * step)));
    }
    int last = labels.size() - 1;
    IntStream.of(0, last / 2, last)
        .distinct()
        .forEach(
            at ->
                svg.append(
                    text(
                        x(at),
                        HEIGHT - 6,
                        at == 0 ? "start" : at == last ? "end" : "middle",
                        labels.get(at))));
    lines.forEach(
        line ->
            svg.append(Text.format("<path class=\"%s\" d=\"%s\"/>", classOf(line), path(line, y))));
    svg.append("</svg><figcaption>");
    lines.stream()
        .filter(line -> !line.name.isEmpty())
        .forEach(
            line ->
                svg.append(
                    Text.format(
                        "<span class=\"%s\">%s</span>", classOf(line), Page.escaped(line.name))));
    return svg.append("</figcaption></figure>\n").toString();
  }

  /** Each point is drawn too, so that one between two gaps shows. */
  private String path(Line line, DoubleUnaryOperator y) {
    StringBuilder path = new StringBuilder();
    for (int at = 0; at < line.values.length; at++) {
      if (Double.isFinite(line.values[at])) {
        boolean joined =
            at > 0
                && Double.isFinite(line.values[at - 1])
                && line.style != Style.ALERT
                && line.style != Style.EXPECTED;
        path.append(
            Text.format(
                joined ? "L%.1f %.1f" : "M%.1f %.1fh0",
                x(line.from + at),
                y.applyAsDouble(line.values[at])));
      }
    }
    return path.toString();
  }

  /** The axis has room for seven characters. */
  private static String tick(double value) {
    double size = Math.abs(value);
    return size < 1e6 || size >= 1e15
        ? Page.figure(value)
        : size < 1e9
            ? Decimals.rounded(value / 1e6, 4) + "M"
            : size < 1e12
                ? Decimals.rounded(value / 1e9, 4) + "B"
                : Decimals.rounded(value / 1e12, 4) + "T";
  }

  private double x(int position) {
    return LEFT + (WIDTH - LEFT - MARGIN) * (double) position / Math.max(1, labels.size() - 1);
  }

  private static String classOf(Line line) {
    return line.style.name().toLowerCase(Locale.ROOT);
  }

  private static String text(double x, double y, String anchor, String words) {
    return Text.format(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x, y, anchor, Page.escaped(words));
  }

  /** One, two or five times a power of ten. */
  private static double roundStep(double least) {
    double power =
        least > 0 && Double.isFinite(least)
            ? StrictMath.pow(10, Math.floor(StrictMath.log10(least)))
            : 1;
    return power
        * DoubleStream.of(1, 2, 5).filter(times -> times * power >= least).findFirst().orElse(10);
  }
}
