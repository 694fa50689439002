package io.pickmix.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  private static List<List<Instant>> readings(DateOrder order, String... cells) {
    Table table =
        TableReaderTest.read(
            Arrays.stream(cells).collect(Collectors.joining("\t1\n", "date\tx\n", "\t1\n")));
    return Dates.readings(table.rows(), table.column("date"), order);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-01-13",
        "2025/1/13",
        "20250113",
        "45670",
        "13/01/2025",
        "1/13/25",
        "13.01.2025",
        "13-Jan-25",
        "Jan 13, 2025",
        "Monday, January 13th, 2025",
        "13 JANUARY 2025",
        "2025-W03",
        "2025年1月13日",
        "2025-01-13 00:00:00",
        "2025-01-13T00:00:00.000Z",
        "1/13/2025 12:00 AM",
        "2025-01-13T01:00+01:00",
        "2025-01-12 7:00 PM -0500"
      })
  void aDateIsReadHoweverItIsSpelled(String cell) {
    assertThat(readings(DateOrder.AUTO, cell))
        .containsExactly(List.of(Instant.parse("2025-01-13T00:00:00Z")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2025", "2025.5", "12345678", "2025-02-30", "1.234.567", "w1", "2025-01-13 25:00"})
  void otherTextIsNoDate(String cell) {
    assertThat(readings(DateOrder.AUTO, "2025-01-13", cell)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"11/01/2024 12/01/2024 01/01/2025", "01/11/2024 01/12/2024 01/01/2025"})
  void evenSpacingSettlesTheOrder(String months) {
    assertThat(readings(DateOrder.AUTO, months.split(" ", -1)))
        .singleElement()
        .satisfies(times -> assertThat(times).startsWith(Instant.parse("2024-11-01T00:00:00Z")));
  }

  @Test
  void theMonthsOfOneYearCouldAsWellBeDays() {
    assertThat(readings(DateOrder.AUTO, "01/01/2025", "02/01/2025", "03/01/2025")).hasSize(2);
  }

  @Test
  void theOrderOfDayAndMonthIsNeverGuessed() {
    List<Instant> february = List.of(Instant.parse("2025-02-01T00:00:00Z"));

    assertThat(readings(DateOrder.AUTO, "01/02/2025")).hasSize(2);
    assertThat(readings(DateOrder.DMY, "01/02/2025")).containsExactly(february);
    assertThat(readings(DateOrder.AUTO, "01/02/2025", "13/02/2025"))
        .singleElement()
        .satisfies(times -> assertThat(times).containsAll(february));
  }
}
