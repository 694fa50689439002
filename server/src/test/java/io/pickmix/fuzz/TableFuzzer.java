package io.pickmix.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.table.Column;
import io.pickmix.table.DateOrder;
import io.pickmix.table.Dates;
import io.pickmix.table.Row;
import io.pickmix.table.Table;
import io.pickmix.table.TableException;
import io.pickmix.table.TableReader;
import io.pickmix.table.UserFile;
import java.io.IOException;
import java.util.List;

/** Any file is read as a table, down to each number and date, or is refused by name. */
public final class TableFuzzer {
  private static final List<String> NAMES = List.of("week", "search", "reward");
  private static final List<TableReader> READERS =
      List.of(new TableReader().expecting(NAMES), new TableReader().headerOptional());

  private TableFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try (ScratchFile scratch = ScratchFile.holding(input)) {
      UserFile file = UserFile.read(scratch.path());
      READERS.forEach(reader -> unlessRefused(() -> readCells(reader.read(file))));
    } catch (TableException expected) {
      // It is neither text nor a workbook.
    }
  }

  private static void readCells(Table table) {
    for (Column column : table.columns()) {
      Dates.readings(table.rows(), column, DateOrder.AUTO);
      for (Row row : table.rows()) {
        unlessRefused(() -> assertThat(row.number(column)).isFinite());
      }
    }
    table.match(NAMES);
    table.columnsLike("s*");
  }

  private static void unlessRefused(Runnable reading) {
    try {
      reading.run();
    } catch (TableException expected) {
      // The user is told what is wrong.
    }
  }
}
