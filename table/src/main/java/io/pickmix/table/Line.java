package io.pickmix.table;

import java.util.List;

/**
 * One record of a file that is not empty, before anything is known of its meaning.
 *
 * @param number the row, as a spreadsheet counts them
 */
record Line(long number, List<String> cells) {
  /** Without stray spaces. A short line has empty cells at its end. */
  String cell(int index) {
    return index < cells.size() ? Cells.strip(cells.get(index)) : "";
  }

  String firstFilled() {
    return cells.stream().map(Cells::strip).filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  int filled() {
    int filled = 0;
    for (int i = 0; i < cells.size(); i++) {
      filled += cell(i).isEmpty() ? 0 : 1;
    }
    return filled;
  }

  int numbers() {
    int numbers = 0;
    for (int i = 0; i < cells.size(); i++) {
      numbers += Numeral.parse(cell(i)).isPresent() ? 1 : 0;
    }
    return numbers;
  }
}
