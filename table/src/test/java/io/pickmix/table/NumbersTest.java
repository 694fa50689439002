package io.pickmix.table;

import static io.pickmix.table.TableReaderTest.numbers;
import static io.pickmix.table.TableReaderTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static Table withCell(String cell) {
    return read("id;x\na;" + cell + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,234,567  | 1234567
          1.234.567  | 1234567
          12,34,567  | 1234567
          1'234.5    | 1234.5
          0,125      | 0.125
          1234.567   | 1234.567
          .5         | 0.5
          +3         | 3
          −3         | -3
          3-         | -3
          -$3        | -3
          12,5 €     | 12.5
          1,5E+03    | 1500
          7.3%       | 0.073
          """)
  void aNumberThatCanBeReadOneWayIsRead(String cell, double value) {
    assertThat(numbers(withCell(cell), "x")).containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "Infinity",
        "1e999",
        "0x10",
        "5d",
        "1,2,3",
        "01.02.2024",
        "--1",
        ".",
        "1 2"
      })
  void anythingElseIsRefused(String cell) {
    assertThatThrownBy(() -> numbers(withCell(cell), "x")).hasMessageContaining("row 2, column B");
  }

  @Test
  void anAmbiguousNumberNamesBothReadingsAndTheOption() {
    assertThatThrownBy(() -> numbers(withCell("1.234"), "x"))
        .hasMessageContainingAll("row 2, column B", "1.234 or 1234", "--decimal-mark");
  }

  @Test
  void theOptionSettlesIt() {
    String text = "id;x\na;1.234\n";

    assertThat(numbers(read(new TableReader().decimalMark(DecimalMark.COMMA), text), "x"))
        .containsExactly(1234.0);
    assertThat(numbers(read(new TableReader().decimalMark(DecimalMark.POINT), text), "x"))
        .containsExactly(1.234);
  }

  @Test
  void betweenCommasAPointIsADecimalPoint() {
    assertThat(numbers(read("id,x\na,1.234\n"), "x")).containsExactly(1.234);
  }

  @Test
  void aColumnThatMixesMarksIsRefused() {
    assertThatThrownBy(() -> numbers(read("id;x\na;1,5\nb;2.5\n"), "x"))
        .hasMessageContainingAll("row 3", "\"1,5\" in row 2");
  }
}
