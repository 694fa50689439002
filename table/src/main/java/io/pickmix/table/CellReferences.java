package io.pickmix.table;

import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.InputStream;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Checks where a workbook's cells say they are, and which shared texts they show. fastexcel trusts
 * both, and pads a list up to whatever column or text a damaged file names.
 */
final class CellReferences {
  private static final Pattern ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d+");
  private static final int MAX_COLUMNS = 16_384;

  private final XMLInputFactory xml = XMLInputFactory.newFactory();
  private boolean sound = true;
  private long sharedTexts;
  private long lastTextShown = -1;

  CellReferences() {
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Takes in one part of the workbook, of any kind. */
  void scan(InputStream part) {
    boolean inSheet = false;
    boolean showsText = false;
    int cellsInRow = 0;
    try {
      for (XMLStreamReader in = xml.createXMLStreamReader(part); in.hasNext(); ) {
        switch (in.next() == START_ELEMENT ? in.getLocalName() : "") {
          case "si" -> sharedTexts++;
          case "sheetData" -> inSheet = true;
          case "row" -> cellsInRow = 0;
          case "c" -> {
            String address = in.getAttributeValue(null, "r");
            boolean placed = address == null || ADDRESS.matcher(address).matches();
            sound &= !inSheet || (placed && ++cellsInRow <= MAX_COLUMNS);
            showsText = inSheet && "s".equals(in.getAttributeValue(null, "t"));
          }
          case "v" -> {
            String index = showsText ? in.getElementText() : "";
            lastTextShown = Math.max(lastTextShown, index.isEmpty() ? -1 : Long.parseLong(index));
          }
          default -> {}
        }
      }
    } catch (XMLStreamException | RuntimeException e) {
      sound &= !inSheet; // A picture, for one, is no XML.
    }
  }

  /** Whether every cell of the parts so far refers to something that can exist. */
  boolean areSound() {
    return sound && lastTextShown < sharedTexts;
  }
}
