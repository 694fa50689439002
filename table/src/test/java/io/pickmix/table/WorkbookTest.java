package io.pickmix.table;

import static io.pickmix.table.TableReaderTest.numbers;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  /** Workbooks of several sheets are written as strict ones, so that both kinds are read. */
  private static final String STRICT_LINKS =
      "http://purl.oclc.org/ooxml/officeDocument/relationships";

  private static final String HEADER =
      row(2, text("week"), "<c t='s'><v>0</v></c>", text("reward"));

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  /** Style 0 is general, 1 a built-in date, 2 money, and 3 a date of the user's own. */
  private static String number(String value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String row(int number, String... cells) {
    return "<row r='" + number + "'>" + String.join("", cells) + "</row>";
  }

  private static byte[] workbook(int paddingMebibytes, String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      StringBuilder names = new StringBuilder();
      StringBuilder links = new StringBuilder();
      for (int i = 1; i <= sheets.length; i++) {
        names.append("<sheet name='Sheet%d' sheetId='%1$d' r:id='s%1$d'/>".formatted(i));
        links.append("<Relationship Id='s%d' Target='%1$d.xml'/>".formatted(i));
        add(
            zip,
            "xl/" + i + ".xml",
            "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
      }
      String part = "<Override PartName='/xl/%s.xml' ContentType='" + TYPE + ".%1$s+xml'/>";
      add(
          zip,
          "[Content_Types].xml",
          "<Types>" + part.formatted("styles") + part.formatted("sharedStrings") + "</Types>");
      add(zip, "xl/sharedStrings.xml", "<sst><si><t>tv</t></si></sst>");
      add(zip, "xl/media/logo.png", "\u0089PNG\0");
      add(
          zip,
          "xl/workbook.xml",
          "<workbook xmlns:r='"
              + (sheets.length > 1 ? STRICT_LINKS : LINKS)
              + "'>"
              + ("<sheets>" + names + "</sheets></workbook>"));
      add(zip, "xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
      add(
          zip,
          "xl/styles.xml",
          """
          <styleSheet><numFmt numFmtId='164' formatCode='0 "USD";[Red]0'/>
          <numFmt numFmtId='165' formatCode='dd\\.mm\\.yyyy'/><cellXfs><xf numFmtId='0'/>
          <xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>
          """);
      byte[] padding = " ".repeat(1 << 20).getBytes(UTF_8);
      for (int i = 0; i < paddingMebibytes; i++) {
        zip.write(padding);
      }
    }
    return bytes.toByteArray();
  }

  private static void add(ZipOutputStream zip, String name, String xml) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(xml.getBytes(UTF_8));
  }

  private static Table read(TableReader reader, String... sheets) throws IOException {
    return reader.read(new Workbook("t.xlsx", workbook(0, sheets)));
  }

  @Test
  void numbersAreReadInFullAndDatesAsDates() throws IOException {
    Table table =
        read(
            new TableReader().decimalMark(DecimalMark.COMMA),
            row(1, text("Spend by week"))
                + HEADER
                + row(3, number("45658", 1), number("1.234", 2), "<c><f>B3*2</f><v>2.468</v></c>")
                + row(5, number("45665.5", 3), text("1.234"), number("1E-3", 0)));

    assertThat(table.rows())
        .extracting(row -> row.position() + " " + row.text(table.column("week")))
        .containsExactly("3 2025-01-01", "5 2025-01-08T12:00");
    assertThat(numbers(table, "tv")).containsExactly(1.234, 1234.0);
    assertThat(numbers(table, "reward")).containsExactly(2.468, 0.001);
  }

  @Test
  void anErrorOrAFormulaWithoutAValueIsNotAnEmptyCell() throws IOException {
    String cells = text("w1") + "<c t='e'><v>#REF!</v></c><c><f>B3*2</f></c>";
    Table table = read(new TableReader(), HEADER + row(3, cells));

    assertThatThrownBy(() -> numbers(table, "tv")).hasMessageContainingAll("row 3", "#REF!");
    assertThatThrownBy(() -> numbers(table, "reward")).hasMessageContaining("never calculated");
  }

  @ParameterizedTest
  @CsvSource({"0", "0.0"})
  void aZeroThatOnlyHoldsAFormulasPlaceIsRefusedWhereItIsRead(String stored) throws IOException {
    String formula = "<c><f>B3*2</f><v>" + stored + "</v></c>";
    String zero = HEADER + row(3, text("w1"), number("5", 0), formula);
    // The setting belongs in the workbook's own part, but is found in any.
    String asking = "</sheetData><calcPr fullCalcOnLoad='1'/><sheetData>";
    String result = row(4, text("w2"), number("6", 0), "<c><f>B4*2</f><v>12</v></c>");
    Table uncalculated = read(new TableReader(), zero + asking);

    assertThat(numbers(uncalculated, "tv")).containsExactly(5.0);
    assertThatThrownBy(() -> numbers(uncalculated, "reward"))
        .hasMessageContainingAll("row 3", "never calculated");
    assertThat(numbers(read(new TableReader(), zero), "reward")).containsExactly(0.0);
    assertThat(numbers(read(new TableReader(), zero + result + asking), "reward"))
        .containsExactly(0.0, 12.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <c t='str'><f>IF(A3,"yes","")</f><v></v></c>       | ``
          <c t='str'><f>B3*2</f></c>                         | `#UNCALCULATED FORMULA`
          <c><v>32.0</v></c>                                 | 32
          <c><v>2.025011E7</v></c>                           | 20250110
          <c><v>1E999999999</v></c>                          | 1E+999999999
          <c t='d'><v>2025-01-10</v></c>                     | 2025-01-10
          <c><f t='array' ref='C3:C9'>A3:A9</f><v>7</v></c>  | 7
          <c t='inlineStr'><is><r><t>a&amp;</t></r><r><t>b</t></r></is></c> | a&b
          """)
  void aCellReadsAsItsSpreadsheetShowsIt(String cell, String shown) throws IOException {
    Table table = read(new TableReader(), HEADER + row(3, text("w1"), number("5", 0), cell));

    assertThat(table.rows().get(0).text(table.column("reward"))).isEqualTo(shown);
  }

  @Test
  void theSheetWithTheExpectedNamesIsReadUnlessAnotherIsNamed() throws IOException {
    String[] sheets = {row(1, text("Read me")), HEADER + row(3, text("w1"), number("5", 0))};
    TableReader reader = new TableReader().expecting(List.of("tv"));

    assertThat(numbers(read(reader, sheets), "tv")).containsExactly(5.0);
    assertThat(read(reader, sheets).notices()).singleElement().asString().contains("Sheet2");
    assertThat(read(reader.sheet("sheet1"), sheets).rows()).isEmpty();
    assertThatThrownBy(() -> read(reader.sheet("2025"), sheets))
        .hasMessageContaining("its sheets are \"Sheet1\", \"Sheet2\"");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    Workbook bomb = new Workbook("t.xlsx", workbook(256, HEADER));

    assertThatThrownBy(() -> new TableReader().read(bomb)).hasMessageContaining("limit of 256 MiB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c r='ZZZZZZ3'><v>1</v></c>",
        "<c t='s'><v>1</v></c>",
        "<c t='s'><v>2000000000</v></c>",
        "<c t='s'><v>2<x/>000000000</v></c>"
      })
  void aCellThatNamesAnImpossibleColumnOrTextIsDamage(String cell) {
    assertThatThrownBy(() -> read(new TableReader(), HEADER + row(3, cell)))
        .hasMessageContaining("damaged");
  }

  /** The methods are Zstandard and XZ. */
  @ParameterizedTest
  @ValueSource(bytes = {93, 95})
  void aPartWithAnUnusualCompressionIsDamage(byte method) throws IOException {
    byte[] bytes = workbook(0, HEADER);
    int directoryEntry = new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2");
    bytes[directoryEntry + 10] = method;

    assertThatThrownBy(() -> new TableReader().read(new Workbook("t.xlsx", bytes)))
        .hasMessageContaining("damaged");
  }

  @Test
  void aDamagedWorkbookIsNamed() throws IOException {
    Workbook cut = new Workbook("t.xlsx", Arrays.copyOf(workbook(0, HEADER), 300));

    assertThatThrownBy(() -> new TableReader().read(cut)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> read(new TableReader(), HEADER + "<row><c s='x'/></row>"))
        .hasMessageContaining("damaged");
  }
}
