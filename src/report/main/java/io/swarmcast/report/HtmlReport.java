package io.swarmcast.report;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.swarmcast.report.page.Page;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One page that works offline. Its script draws everything from the data, and only ever as text.
 */
public final class HtmlReport {
  /** Where the plotting library lies on the class path. */
  public static final String PLOTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private static final Pattern SLOT = Pattern.compile("/\\*\\{([\\w.]+)}\\*/");

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          new JsonFactoryBuilder()
              .characterEscapes(new ScriptEscapes())
              .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
              .build());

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

  private HtmlReport() {}

  static void write(ReportData data, Writer out) throws IOException {
    String page = Page.resource("report.html");
    int from = 0;
    for (Matcher slot = SLOT.matcher(page); slot.find(); from = slot.end()) {
      out.write(page, from, slot.start() - from);
      String name = slot.group(1);
      if (name.equals("data")) {
        MAPPER.writeValue(out, data);
      } else {
        out.write(Page.resource(name.startsWith("uPlot") ? PLOTS + name : name));
      }
    }
    out.write(page, from, page.length() - from);
  }
}
