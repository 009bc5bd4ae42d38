package io.swarmcast.report.workbook;

import io.swarmcast.core.Text;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.planning.SumIndex;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Moment;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;

/**
 * A forecast as a workbook: series down and periods across, the same with last year and the
 * intervals, what needs a look, and the overrides.
 */
public record PlanWorkbook(
    List<Line> lines, Outputs outputs, List<Remark> remarks, List<ForecastOverride> overrides) {
  /** A sheet has 16,384 columns, and a few are not periods. */
  private static final int MAX_PERIODS = 16_000;

  private static final int MAX_DECIMALS = 8;
  private static final int MAX_NAME_WIDTH = 44;
  private static final String PERCENT = "+0%;-0%;0%";

  /** A forecast, and the levels at which it is {@code read} for those that were asked for. */
  public record Line(Forecast forecast, Outputs read) {}

  /** Why a series needs a look. {@code stake} is NaN where no units can be put on it. */
  public record Remark(String id, double stake, String text) {}

  public static PlanWorkbook of(ForecastResult result) {
    List<Remark> remarks = new ArrayList<>();
    result
        .failures()
        .forEach(
            one -> remarks.add(new Remark(one.id(), Double.NaN, "no forecast: " + one.reason())));
    result.warnings().forEach(warning -> remarks.add(new Remark("", Double.NaN, warning)));
    result
        .concerns()
        .forEach(
            one ->
                remarks.add(new Remark(one.id(), one.stake(), String.join("; ", one.reasons()))));
    return new PlanWorkbook(
        result.forecasts().stream().map(one -> new Line(one, result.outputs())).toList(),
        result.outputs(),
        remarks,
        result.overrides());
  }

  public void writeTo(OutputStream out) throws IOException {
    Workbook workbook = new Workbook(out, "Swarmcast", null);
    List<String> times = times();
    overview(workbook, times);
    detail(workbook, times);
    remarks(workbook);
    if (!overrides.isEmpty()) {
      overrides(workbook);
    }
    workbook.finish();
  }

  /** Those of all series in order. An item that ended long ago adds none for its zeros. */
  private List<String> times() {
    List<Line> selling =
        lines.stream()
            .filter(one -> DoubleStream.of(one.forecast.values()).anyMatch(value -> value != 0))
            .toList();
    List<String> all =
        (selling.isEmpty() ? lines : selling)
            .stream()
                .flatMap(one -> one.forecast.times().stream())
                .distinct()
                .sorted(
                    Comparator.comparingLong(
                        time -> Moment.parse(time).map(Moment::instant).orElse(0L)))
                .toList();
    return all.subList(Math.max(0, all.size() - MAX_PERIODS), all.size());
  }

  private boolean isHierarchy() {
    return !lines.isEmpty() && !lines.get(0).forecast.keys().isEmpty();
  }

  private String nameOf(String id) {
    return isHierarchy() && !id.isEmpty() ? SumIndex.titleOf(id) : id;
  }

  private Sheet.Column names() {
    int longest =
        lines.stream().mapToInt(one -> nameOf(one.forecast.id()).length()).max().orElse(0);
    return new Sheet.Column("Series", Vectors.clamp(longest + 3, 12, MAX_NAME_WIDTH), false);
  }

  private List<Sheet.Column> columns(
      List<Sheet.Column> labels, List<String> figures, List<String> times) {
    double largest =
        lines.stream().mapToDouble(one -> Math.abs(totalOf(one.forecast.values()))).max().orElse(0);
    double width =
        Math.min(30, Math.max(12, Text.format("%,.0f", largest).length() + format().length()));
    List<Sheet.Column> columns = new ArrayList<>(labels);
    figures.forEach(name -> columns.add(new Sheet.Column(name, width, true)));
    times.forEach(
        time ->
            columns.add(
                new Sheet.Column(
                    timeOf(time), time.contains("T") ? Math.max(18, width) : width, true)));
    return columns;
  }

  private static Object timeOf(String label) {
    return Moment.cellOf(label).orElse(label);
  }

  private double totalOf(double[] values) {
    return outputs.cumulative() ? values[values.length - 1] : Moments.sum(values);
  }

  /** One format for all, so that digits line up, with as many decimals as a usual series needs. */
  private String format() {
    double[] sizes =
        lines.stream()
            .mapToDouble(one -> Moments.max(Vectors.map(one.forecast.values(), Math::abs)))
            .filter(size -> size > 0)
            .toArray();
    double usual = sizes.length == 0 ? 100 : Moments.quantile(sizes, 0.25);
    int decimals =
        (int) Vectors.clamp(1 - Math.floor(StrictMath.log10(usual / 3)), 0, MAX_DECIMALS);
    return decimals == 0 ? "#,##0" : "#,##0." + "0".repeat(decimals);
  }

  private void overview(Workbook workbook, List<String> times) throws IOException {
    boolean planned = lines.stream().anyMatch(one -> one.forecast.isPlanned());
    List<String> totals =
        planned
            ? List.of("Total", "Last year", "Change", "Statistical")
            : List.of("Total", "Last year", "Change");
    Sheet sheet = new Sheet(workbook, "Forecast", columns(List.of(names()), totals, times), 1);
    String format = format();
    for (Line line : lines) {
      Forecast forecast = line.forecast;
      double[] values = forecast.values();
      double[] own = forecast.statistical();

      double lastYear = totalOf(LastYear.of(forecast, outputs));
      Sheet.Tone tone =
          isHierarchy() && SumIndex.isSum(forecast.id()) ? Sheet.Tone.STRONG : Sheet.Tone.PLAIN;
      sheet
          .row(true)
          .text(nameOf(forecast.id()), tone)
          .figure(totalOf(values), format, Sheet.Tone.STRONG)
          .figure(lastYear, format, Sheet.Tone.QUIET)
          .figure(
              lastYear > 0 ? totalOf(values) / lastYear - 1 : Double.NaN,
              PERCENT,
              Sheet.Tone.QUIET);
      if (planned) {
        sheet.figure(totalOf(own), format, Sheet.Tone.QUIET);
      }
      across(
          sheet,
          times,
          forecast,
          values,
          format,
          row -> values[row] == own[row] ? tone : Sheet.Tone.CHANGED);
    }
    sheet.finish();
  }

  private void detail(Workbook workbook, List<String> times) throws IOException {
    Sheet sheet =
        new Sheet(
            workbook,
            "Detail",
            columns(List.of(names(), new Sheet.Column("Line", 15, false)), List.of("Total"), times),
            2);
    String format = format();
    for (Line line : lines) {
      Forecast forecast = line.forecast;

      Map<String, double[]> rows = new LinkedHashMap<>(Map.of("Forecast", forecast.values()));
      rows.put("Last year", LastYear.of(forecast, outputs));
      if (!Arrays.equals(forecast.values(), forecast.statistical())) {
        rows.put("Statistical", forecast.statistical());
      }
      Set<String> adding = Set.copyOf(rows.keySet());
      forecast
          .columns(outputs, line.read)
          .forEach(
              (name, values) -> {
                if (name.startsWith("forecast-")) {
                  rows.put(
                      name.replaceFirst("forecast-lo-(.*)", "Low, $1%")
                          .replaceFirst("forecast-hi-(.*)", "High, $1%")
                          .replaceFirst("forecast-q-(.*)", "Quantile $1%"),
                      values);
                }
              });
      for (Map.Entry<String, double[]> row : rows.entrySet()) {
        boolean first = row.getKey().equals("Forecast");
        Sheet.Tone tone = first ? Sheet.Tone.STRONG : Sheet.Tone.QUIET;
        // Quantiles do not add up, so they have no total.
        sheet
            .row(first)
            .text(nameOf(forecast.id()), tone)
            .text(row.getKey(), tone)
            .figure(
                adding.contains(row.getKey()) ? totalOf(row.getValue()) : Double.NaN, format, tone);
        across(sheet, times, forecast, row.getValue(), format, at -> tone);
      }
    }
    sheet.finish();
  }

  private static void across(
      Sheet sheet,
      List<String> times,
      Forecast forecast,
      double[] values,
      String format,
      IntFunction<Sheet.Tone> tones) {
    Map<String, Integer> rows = new HashMap<>();
    List<String> own = forecast.times();
    IntStream.range(0, own.size()).forEach(row -> rows.put(own.get(row), row));
    for (String time : times) {
      Integer row = rows.get(time);
      sheet.figure(
          row == null ? Double.NaN : values[row],
          format,
          row == null ? Sheet.Tone.PLAIN : tones.apply(row));
    }
  }

  private void remarks(Workbook workbook) throws IOException {
    Sheet sheet =
        new Sheet(
            workbook,
            "Needs a look",
            List.of(
                names(),
                new Sheet.Column("Why", 90, false),
                new Sheet.Column("Units at stake", 16, true)),
            1);
    if (remarks.isEmpty()) {
      sheet.row(true).text("", Sheet.Tone.PLAIN).text("No series needs a look.", Sheet.Tone.QUIET);
    }
    for (Remark remark : remarks) {
      sheet
          .row(true)
          .text(nameOf(remark.id), Sheet.Tone.PLAIN)
          .text(remark.text, Sheet.Tone.PLAIN)
          .figure(remark.stake, "#,##0", Sheet.Tone.PLAIN);
    }
    sheet.finish();
  }

  private void overrides(Workbook workbook) throws IOException {
    Sheet sheet =
        new Sheet(
            workbook,
            "Overrides",
            List.of(
                names(),
                new Sheet.Column("From", 17, false),
                new Sheet.Column("To", 17, false),
                new Sheet.Column("Reason", 48, false),
                new Sheet.Column("Author", 14, false),
                new Sheet.Column("Kind", 9, false),
                new Sheet.Column("Amount", 14, true)),
            1);
    for (ForecastOverride one : overrides) {
      sheet.row(true);
      Stream.of(
              nameOf(one.id()),
              timeOf(one.from()),
              timeOf(one.to()),
              one.reason(),
              one.author(),
              one.kind().title())
          .forEach(cell -> sheet.text(cell, Sheet.Tone.PLAIN));
      sheet.figure(
          one.amount(),
          one.amount() == Math.rint(one.amount()) ? "#,##0" : "#,##0.00",
          Sheet.Tone.PLAIN);
    }
    sheet.finish();
  }
}
