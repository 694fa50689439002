package io.pickmix.table;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/**
 * Copies a workbook's parts in the plain form that fastexcel reads well. The library knows neither
 * the namespaces nor the dates of strict workbooks, searches all array formulas for each cell, and
 * pads a list up to whatever column or shared text a damaged file names.
 */
final class PlainParts {
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d+");
  private static final Pattern PLACEHOLDER = Pattern.compile("|0|0\\.0");
  private static final int MAX_COLUMNS = 16_384;

  private final XMLInputFactory readers = XMLInputFactory.newFactory();
  private final XMLOutputFactory writers = XMLOutputFactory.newFactory();
  private boolean sound = true;
  private long sharedTexts;
  private long lastTextShown = -1;
  private boolean asksForCalculation;
  private boolean hasResults;

  PlainParts() {
    readers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    readers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Copies one part, of any kind, as far as it is XML. */
  void copy(InputStream part, OutputStream copy) {
    boolean inSheet = false;
    int cellsInRow = 0;
    try {
      XMLStreamReader in = readers.createXMLStreamReader(part);
      XMLStreamWriter out = writers.createXMLStreamWriter(copy, "UTF-8");
      while (in.hasNext()) {
        int event = in.next();
        if (event == START_ELEMENT && inSheet && in.getLocalName().equals("c")) {
          sound &= ++cellsInRow <= MAX_COLUMNS;
          copyCell(in, out);
        } else if (event == START_ELEMENT) {
          switch (in.getLocalName()) {
            case "si" -> sharedTexts++;
            case "sheetData" -> inSheet = true;
            case "row" -> cellsInRow = 0;
            case "calcPr" -> asksForCalculation = attribute(in, "fullCalcOnLoad").matches("1|true");
            default -> {}
          }
          copyTag(in, out);
        } else if (event == END_ELEMENT) {
          inSheet &= !in.getLocalName().equals("sheetData");
          out.writeEndElement();
        } else if (isText(event)) {
          out.writeCharacters(in.getText());
        }
      }
      out.flush();
    } catch (XMLStreamException | RuntimeException e) {
      sound &= !inSheet; // A picture, for one, is no XML.
    }
  }

  /** Whether every cell of the parts so far refers to something that can exist. */
  boolean areSound() {
    return sound && lastTextShown < sharedTexts;
  }

  /**
   * Whether a formula's 0 only holds the place of its result. Programs that write workbooks store
   * that, and ask the spreadsheet to calculate on opening.
   */
  boolean haveUncalculatedZeros() {
    return asksForCalculation && !hasResults;
  }

  private static void copyTag(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException {
    out.writeStartElement(in.getLocalName());
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String namespace = Objects.requireNonNullElse(in.getAttributeNamespace(i), "");
      if (namespace.isEmpty()) {
        out.writeAttribute(in.getAttributeLocalName(i), in.getAttributeValue(i));
      } else if (namespace.endsWith("/relationships") && in.getLocalName().equals("sheet")) {
        out.writeNamespace("r", LINKS);
        out.writeAttribute("r", LINKS, in.getAttributeLocalName(i), in.getAttributeValue(i));
      }
    }
  }

  /** Copies a cell's value. It keeps a stub of its formula only if that may lack a result. */
  private void copyCell(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException {
    String address = attribute(in, "r");
    String style = attribute(in, "s");
    String type = attribute(in, "t");
    StringBuilder value = new StringBuilder();
    boolean formula = false;
    boolean valued = false;
    while (in.next() != END_ELEMENT || !in.getLocalName().equals("c")) {
      switch (in.isStartElement() ? in.getLocalName() : "") {
        case "v", "t" -> {
          value.append(in.getElementText());
          valued = true;
        }
        case "f" -> formula = true;
        default -> {}
      }
    }
    String text = value.toString();
    if (!valued) {
      type = ""; // Some programs mark every formula as text, which would pass for an empty result.
    }
    boolean numeric = type.isEmpty() || type.equals("n");
    boolean doubtful = formula && numeric && PLACEHOLDER.matcher(text).matches();
    hasResults |= formula && !doubtful;
    sound &= address.isEmpty() || ADDRESS.matcher(address).matches();
    if (type.equals("s") && !text.isEmpty()) {
      lastTextShown = Math.max(lastTextShown, Long.parseLong(text));
    }

    out.writeStartElement("c");
    writeAttribute(out, "r", address);
    writeAttribute(out, "s", style);
    writeAttribute(out, "t", type.equals("d") || type.equals("inlineStr") ? "str" : type);
    if (doubtful) {
      writeElement(out, "f", "0");
    }
    writeElement(out, "v", text);
    out.writeEndElement();
  }

  private static boolean isText(int event) {
    return event == CHARACTERS || event == CDATA;
  }

  private static String attribute(XMLStreamReader in, String name) {
    return Objects.requireNonNullElse(in.getAttributeValue(null, name), "");
  }

  private static void writeAttribute(XMLStreamWriter out, String name, String value)
      throws XMLStreamException {
    if (!value.isEmpty()) {
      out.writeAttribute(name, value);
    }
  }

  private static void writeElement(XMLStreamWriter out, String name, String text)
      throws XMLStreamException {
    out.writeStartElement(name);
    out.writeCharacters(text);
    out.writeEndElement();
  }
}
