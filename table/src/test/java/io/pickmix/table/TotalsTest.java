package io.pickmix.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsTest {
  private static Table endingWith(String line) {
    String text = "week;day;tv;reward\n1;mon;1.000;0,5\n1;tue;;2\n1;wed;20;3\n" + line;
    return new TableReader().read(new TextFile("t.csv", text, List.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Q1 Total;;7;8", "Total 2025;;7;8", ";Total;7;8", ";;1.020;5,5", ";;;5,5"})
  void aLineOfTotalsIsLeftOutWithANotice(String line) {
    Table table = endingWith(line);

    assertThat(table.rows()).hasSize(3);
    assertThat(table.notices()).singleElement().asString().contains("row 5");
  }

  private static final String REPORT =
      """
      Day,Campaign,Cost,Value,Return
      2025-01-01,Brand,10,100,10
      2025-01-01,Total Fitness,30,90,3
      2025-01-01,Soap Total,20,10,0.5
      2025-01-02,Brand,11,110,10
      2025-01-02,Total Fitness,11,110,10
      2025-01-02,Soap Total,8,20,2.5
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Total,,90,440,4.9",
        ",Grand total,90,440,4.9",
        "2025-01-01,Total,60,200,3.3\n2025-01-02,Total,30,240,8",
        "2025-01-01,Total: Account,75,200,2.7",
        "Summa,,90,440,"
      })
  void aCampaignMayBeCalledTotalBesideTrueTotals(String foot) {
    Table table = TableReaderTest.read(REPORT + foot);

    assertThat(TableReaderTest.numbers(table, "Cost"))
        .containsExactly(10.0, 30.0, 20.0, 11.0, 11.0, 8.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,1,10\nb,2,30\nNorth total,3,40\nc,4,5\nd,6,7\nSouth total,10,12\nTotal,13,52",
        "Total,13,52\na,1,10\nb,2,30\nc,4,5\nd,6,7",
        "a,1,10\nTotal Fitness,2,30\nmean,4,5\nSoap Total,6,7\nAll total,13,52",
        "a,1,10\nb,2,30\nc,4,5\nd,6,7\nAverage,3.25,13\nTotal,13,52"
      })
  void withoutDatesTheNumbersDecide(String rows) {
    Table table = TableReaderTest.read("name,tv,reward\n" + rows);

    assertThat(TableReaderTest.numbers(table, "tv")).containsExactly(1.0, 2.0, 4.0, 6.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1;thu;1.020;5,5", ";;1.020;4", ";thu;1.020;5,5", "Totally;;7;8"})
  void aLineThatOnlyResemblesTotalsIsKept(String line) {
    assertThat(endingWith(line).rows()).hasSize(4);
  }
}
