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

  @ParameterizedTest
  @ValueSource(strings = {"1;thu;1.020;5,5", ";;1.020;4", ";thu;1.020;5,5", "Totally;;7;8"})
  void aLineThatOnlyResemblesTotalsIsKept(String line) {
    assertThat(endingWith(line).rows()).hasSize(4);
  }
}
