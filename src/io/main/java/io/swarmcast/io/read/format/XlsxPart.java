package io.swarmcast.io.read.format;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.swarmcast.io.write.XlsxText;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of one XML part of a workbook, whatever their namespaces. */
final class XlsxPart implements Closeable {
  private static final int MAX_DEPTH = 100;

  private final InputStream bytes;
  private final XMLStreamReader xml;
  private int depth;

  XlsxPart(InputStream bytes) throws XMLStreamException {
    XMLInputFactory parsers = new InputFactoryImpl();
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);

    this.bytes = bytes;
    xml = parsers.createXMLStreamReader(bytes);
  }

  private int advance() throws XMLStreamException {
    int event = xml.next();
    depth +=
        event == XMLStreamConstants.START_ELEMENT
            ? 1
            : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    if (depth > MAX_DEPTH) {
      throw new XMLStreamException("its elements nest too deeply");
    }
    return event;
  }

  /** That of the present element, for {@link #nextWithin}. The whole part has 0. */
  int depth() {
    return depth;
  }

  /** Moves to the next element inside the one at a depth. False once that one has ended. */
  boolean nextWithin(int outer) throws XMLStreamException {
    while (xml.hasNext() && depth >= outer) {
      if (advance() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Empty if it is absent. */
  String attribute(String name) {
    for (int at = 0; at < xml.getAttributeCount(); at++) {
      if (xml.getAttributeLocalName(at).equals(name)) {
        return xml.getAttributeValue(at);
      }
    }
    return "";
  }

  /** All the text in the present element. It is cut once it is longer than {@code most}. */
  String text(int most) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; depth >= own; ) {
      int event = advance();
      if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
          && text.length() <= most) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  /** The runs of a rich text as one, without the guide to its pronunciation. */
  String richText(int most) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; nextWithin(own); ) {
      if (is("t")) {
        text.append(text(most - text.length()));
      } else if (is("rPh")) {
        text(0);
      }
    }
    return XlsxText.unescaped(text.toString());
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
