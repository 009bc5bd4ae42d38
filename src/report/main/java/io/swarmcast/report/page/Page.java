package io.swarmcast.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;

/** Writes a page without any script. All text that it is given stays text. */
public final class Page {
  private final Writer out;

  public Page(Writer out, String title, String subtitle) throws IOException {
    this.out = out;
    out.write(
        """
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        """);
    element("title", "", title);
    out.write(
        "<style>"
            + resource("report.css")
            + resource("charts.css")
            + "</style></head><body><header>");
    element("p", "brand", "Swarmcast");
    element("h1", "", title);
    element("p", "quiet", subtitle);
    out.write("</header><main>");
  }

  /** Writes what stands in a part of the page. */
  public interface Body {
    void write() throws IOException;
  }

  public void section(String heading, Body body) throws IOException {
    out.write("<section>");
    element("h2", "", heading);
    body.write();
    out.write("</section>\n");
  }

  public void element(String tag, String style, String text) throws IOException {
    out.write(
        Text.format(
            "<%s%s>%s</%s>",
            tag, style.isEmpty() ? "" : " class=\"" + style + "\"", escaped(text), tag));
  }

  /** Side by side where there is room. */
  public void charts(List<Chart> charts) throws IOException {
    out.write("<div class=\"charts\">");
    for (Chart chart : charts) {
      out.write(chart.markup());
    }
    out.write("</div>");
  }

  /** A Double is shown as a figure, on the right. */
  public void table(List<String> headings, List<List<Object>> rows) throws IOException {
    out.write("<div class=\"scroll long\" tabindex=\"0\"><table><tr>");
    for (int at = 0; at < headings.size(); at++) {
      element(
          "th",
          !rows.isEmpty() && rows.get(0).get(at) instanceof Double ? "figure" : "",
          headings.get(at));
    }
    for (List<Object> row : rows) {
      out.write("</tr>\n<tr>");
      for (Object cell : row) {
        element(
            "td",
            cell instanceof Double ? "figure" : "",
            cell instanceof Double number ? figure(number) : cell.toString());
      }
    }
    out.write("</tr></table></div>");
  }

  public void end() throws IOException {
    out.write("</main></body></html>\n");
  }

  /** With about as many digits as a reader can use. */
  public static String figure(double value) {
    return Math.abs(value) >= 1_000 && Math.abs(value) < 1e15
        ? Text.format("%,.0f", value)
        : Decimals.rounded(value, 3);
  }

  static String escaped(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** A file of the reports, or one at an absolute path. */
  public static String resource(String name) throws IOException {
    try (InputStream in =
        requireNonNull(
            Page.class.getResourceAsStream(
                name.startsWith("/") ? name : "/io/swarmcast/report/" + name),
            name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
