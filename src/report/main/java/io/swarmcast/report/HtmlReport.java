package io.swarmcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.swarmcast.core.Content;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One page that works offline. Its script draws everything from the data, and only ever as text.
 */
public final class HtmlReport implements Content {
  /** Where the plotting library lies on the class path. */
  public static final String PLOTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private static final Pattern SLOT = Pattern.compile("/\\*\\{([\\w.]+)}\\*/");

  /** Without a less-than sign, no id can end the script element that holds the data. */
  private static final class ScriptEscapes extends CharacterEscapes {
    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }

  private final Supplier<ReportData> data;

  private HtmlReport(Supplier<ReportData> data) {
    this.data = data;
  }

  /**
   * {@code source} names the input, {@code notes} say how it was read, and {@code choices} what was
   * fitted.
   */
  public static HtmlReport of(
      ForecastResult result, String source, List<String> notes, List<String> choices) {
    return new HtmlReport(() -> ReportData.of(result, source, notes, choices));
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
      if (name.equals("data")) {
        Json.MAPPER.writeValue(out, data.get());
      } else {
        out.write(resource(name.startsWith("uPlot") ? PLOTS + name : name));
      }
    }
    out.write(page, from, page.length() - from);
  }

  /** Made when it is needed, which spares a run without a report the time to load it. */
  private static final class Json {
    static final ObjectMapper MAPPER =
        new ObjectMapper(
            new JsonFactoryBuilder()
                .characterEscapes(new ScriptEscapes())
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
