package io.swarmcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.swarmcast.io.write.Content;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One page that works offline. Its script draws everything from the data, and only ever as text.
 */
public final class HtmlReport implements Content {
  /** Where the plotting library lies on the class path. */
  public static final String PLOTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private static final Pattern SLOT = Pattern.compile("/\\*\\{([\\w.]+)}\\*/");

  private final Supplier<ReportData> data;

  private HtmlReport(Supplier<ReportData> data) {
    this.data = data;
  }

  /** {@code source} names the input, and {@code notes} say how it was read. */
  public static HtmlReport of(ForecastResult result, String source, List<String> notes) {
    return new HtmlReport(() -> ReportData.of(result, source, notes));
  }

  public static HtmlReport of(Evaluation evaluation, String source, List<String> notes) {
    return new HtmlReport(() -> ReportData.of(evaluation, source, notes));
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    String page = resource("report.html");
    int from = 0;
    for (Matcher slot = SLOT.matcher(page); slot.find(); from = slot.end()) {
      out.write(page, from, slot.start() - from);
      String name = slot.group(1);
      // Without a less-than sign, no id can end the script element that holds the data.
      out.write(
          name.equals("data")
              ? new ObjectMapper().writeValueAsString(data.get()).replace("<", "\\u003c")
              : resource(name.startsWith("uPlot") ? PLOTS + name : name));
    }
    out.write(page, from, page.length() - from);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
