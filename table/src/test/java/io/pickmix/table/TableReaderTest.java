package io.pickmix.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
  private static final String CLEAN = "week,café,reward\nw1,1200,2.5\nw2,30,-1234.5\n";

  static Table read(String text) {
    return read(new TableReader(), text);
  }

  static Table read(TableReader reader, String text) {
    return reader.read(new TextFile("t.csv", text, List.of()));
  }

  static List<Double> numbers(Table table, String name) {
    Column column = table.column(name);
    return table.rows().stream().map(row -> row.number(column)).toList();
  }

  private static void assertSameAsClean(Table table) {
    assertThat(table.columns()).hasSize(3);
    assertThat(numbers(table, "café")).containsExactly(1200.0, 30.0);
    assertThat(numbers(table, "reward")).containsExactly(2.5, -1234.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "week,café,reward\r\nw1,1200,2.5\r\nw2,30,-1234.5",
        "week,café,reward\rw1,1200,2.5\rw2,30,-1234.5\r",
        "week;café;reward\nw1;1.200;2,5\nw2;30;-1.234,5\n",
        "week;café;reward\nw1;1 200;2,5\nw2;30;-1 234,5\n",
        "week\tcafé\treward\nw1\t1,200\t2.5\nw2\t30\t-1,234.5\n",
        "week|café|reward\nw1|1200|2.5\nw2|30|-1234.5\n",
        "week,café,reward\nw1,\"$1,200\",\"2.5\"\nw2,$30,\"($1,234.50)\"\n",
        "week,café,reward\nw1,1200,\"2,5\"\nw2,30,\"-1234,5\"\n",
        "sep=;\nweek;café;reward\nw1;1200;2.5\nw2;30;-1234.5\n",
        "Spend by week,,\n,,\n" + CLEAN,
        "Spend, last year\n\n" + CLEAN,
        "# made by a script, on a Monday, by hand\n" + CLEAN,
        " Week , CAFÉ ,Reward \n\nw1, 1200 ,2.5\n,,\nw2,30,-1234.5\n\n",
        "week,cafe\u0301,reward,,\nw1,1200,2.5,,\nw2,30,-1234.5,,\n",
        ",café,reward\n0,1200,2.5\n1,30,-1234.5\n",
        "week,café,reward\nw1,1200,2.5\nSubtotal,1200,2.5\nw2,30,-1234.5\n",
        CLEAN + "Total,1230,-1232\nSource: the ledger\n",
      })
  void aFileAsPeopleSaveItReadsLikeTheCleanOne(String text) {
    assertSameAsClean(read(text));
    assertSameAsClean(read(new TableReader().expecting(List.of("café", "reward")), text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-8,false",
    "windows-1252,false"
  })
  void theEncodingIsDetected(String charset, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset));

    assertSameAsClean(new TableReader().read(TextFile.decode("t.csv", bytes)));
  }

  @Test
  void whatIsNotUtf8IsReadAsExcelSavesItWithANote() throws IOException {
    TextFile file = TextFile.decode("t.csv", "Größe,€\n".getBytes(Charset.forName("windows-1252")));

    assertThat(file.text()).isEqualTo("Größe,€\n");
    assertThat(file.notices()).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void whatIsLeftOutOfTheFootIsNoticed() {
    assertThat(read(CLEAN + "Total,1230,-1232\n").notices())
        .singleElement()
        .asString()
        .contains("row 4", "Total");
  }

  @Test
  void aBadCellIsNamedByTheRowThatASpreadsheetShows() {
    Table table = read("Title\n\nweek,reward\n\"two\nlines\",1\n\nw2,none\n");

    assertThatThrownBy(() -> numbers(table, "reward"))
        .hasMessageStartingWith("t.csv, row 6, column B (\"reward\"): \"none\" is not a number");
  }

  @Test
  void aNumberSplitAtItsCommaIsRefused() {
    assertThatThrownBy(() -> read("tv,reward\n5,6\n1,200,7\n8,9\n"))
        .hasMessageContainingAll("row 3, column C", "past the header");
  }

  @Test
  void anUnclosedQuoteNamesItsRow() {
    assertThatThrownBy(() -> read("tv,reward\n5,6\n\"7,8\n9,10\n")).hasMessageContaining("row 3");
  }

  @Test
  void namesThatDifferOnlyInCaseNeedExactHeadings() {
    List<String> names = List.of("tv", "TV");

    assertThat(read("TV,x\n1,2\n").match(names)).containsOnlyKeys("TV");
    assertThatThrownBy(() -> read("Tv,x\n1,2\n").match(names)).hasMessageContaining("exactly");
  }

  @Test
  void twoColumnsForOneNameAreRefused() {
    assertThatThrownBy(() -> read("tv,TV \n1,2\n").column("tv"))
        .hasMessageContainingAll("column A", "column B");
  }

  @Test
  void headingsMayBeNumbers() {
    assertThat(read("hour,1065,1192\n0,3,4\n1,5,6\n").columns())
        .extracting(Column::name)
        .containsExactly("hour", "1065", "1192");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2\n2,3\n",
        "# edges\n# from to\n1\t2\n2\t3\n",
        "1  2\n2 3\n",
        "a,b\n1,2\n2,3\n"
      })
  void aListNeedsNoHeader(String text) {
    Table table = read(new TableReader().headerOptional(), text);

    assertThat(table.rows())
        .extracting(row -> row.text(table.columns().get(1)))
        .containsExactly("2", "3");
  }

  @Test
  void whatIsNotATableIsNamed() {
    assertThatThrownBy(() -> TextFile.decode("t.csv", "\320\317\21\340\0\0".getBytes(ISO_8859_1)))
        .hasMessageContaining(".xlsx");
    assertThatThrownBy(() -> read("<html><table>")).hasMessageContaining("HTML");
    assertThatThrownBy(() -> read("\n \n")).hasMessage("t.csv: is empty");
  }

  @Test
  void aFilePastTheLimitIsRefused(@TempDir Path directory) throws IOException {
    Path file = Files.write(directory.resolve("t.csv"), new byte[TextFile.MAX_BYTES + 1]);

    assertThatThrownBy(() -> new TableReader().read(file)).hasMessageContaining("limit of 64 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--", " -- ", "NA", "N/A", "n/a"})
  void aMarkOfNoValueIsAnEmptyCell(String mark) {
    Table table = read("tv,reward\n" + mark + ",1\n");

    assertThat(table.rows().get(0).isEmpty(table.column("tv"))).isTrue();
    assertThatThrownBy(() -> numbers(table, "tv")).hasMessageContaining("is empty");
  }

  @Test
  void aRowAboutAnExpectedNameIsNotTheHeader() {
    String text = "Report\nDay,Campaign,Cost\nmon,search,5\ntue,video,6\nTotal: Account,--,11\n";

    Table table = read(new TableReader().expecting(List.of("search", "video")), text);

    assertThat(numbers(table, "Cost")).containsExactly(5.0, 6.0);
  }

  @Test
  void readingStopsAtTheLimitOnRows() {
    TableReader reader = new TableReader().atMost(2, "is too long");

    assertThat(read(reader, "Title\n" + CLEAN + "Total,1,2\n").rows()).hasSize(2);
    assertThatThrownBy(() -> read(reader, CLEAN + "w3,1,2\n")).hasMessage("t.csv: is too long");
    assertThatThrownBy(() -> read(reader, CLEAN + "w3,1,2\n".repeat(999) + "\"never reached"))
        .hasMessage("t.csv: is too long");
  }

  @ParameterizedTest
  @CsvSource({"tv_*,2", "*SPEND,2", "*,4", "t*_s*d,1", "a.b (x)*,1", "tv_spend,1"})
  void aStarInAHeadingStandsForAnyText(String pattern, int count) {
    Table table = read("tv_spend,tv_views,Web spend,a.b (x)\n1,2,3,4\n");

    assertThat(table.columnsLike(pattern)).hasSize(count);
    assertThatThrownBy(() -> table.columnsLike("radio*")).hasMessageContaining("no column like");
  }
}
