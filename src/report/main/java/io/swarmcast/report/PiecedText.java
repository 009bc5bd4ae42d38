package io.swarmcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Content;
import io.swarmcast.core.Gzip;
import io.swarmcast.core.LazyList;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.util.List;

/**
 * A document with an item for each series. Nodes have packed those, and they are put end to end
 * without being unpacked.
 */
record PiecedText(Content start, List<byte[]> pieces, String between, Content end)
    implements Content, Gzip.Packed {
  static byte[] piece(List<Content> items, String between) {
    Content all =
        out -> {
          for (int at = 0; at < items.size(); at++) {
            out.write(at == 0 ? "" : between);
            items.get(at).writeTo(out);
          }
        };
    return Gzip.member(all::writeUtf8);
  }

  @Override
  public InputStream gzipped() {
    byte[] separator = Gzip.member(out -> out.write(between.getBytes(UTF_8)));
    int last = 2 * pieces.size();
    return Gzip.joined(
        LazyList.of(
            last + 1,
            at ->
                at == 0
                    ? Gzip.member(start::writeUtf8)
                    : at == last
                        ? Gzip.member(end::writeUtf8)
                        : at % 2 == 0 ? separator : pieces.get(at / 2)));
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    try (Reader in = new InputStreamReader(Gzip.unpacking(gzipped()), UTF_8)) {
      in.transferTo(out);
    }
  }
}
