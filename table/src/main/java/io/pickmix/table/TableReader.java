package io.pickmix.table;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a delimited file or an .xlsx workbook into a {@link Table}. It detects the encoding, the
 * delimiter (tab, semicolon, bar or comma) and the header, and leaves out a title, empty rows,
 * totals, and a note at the foot. Immutable.
 *
 * <pre>{@code
 * Table table = new TableReader().read(path);
 * Column reward = table.column("reward");
 * for (Row row : table.rows()) {
 *   sum += row.number(reward);
 * }
 * }</pre>
 */
public final class TableReader {
  // The comma is last because it also turns up in numbers.
  private static final String DELIMITERS = "\t;|,";
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\\w\\v])\"?[,;\\t]*(?=\\R)");
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(?:\\?xml|!doctype|html|table)");
  private static final Pattern COMMENT = Pattern.compile("(?m)^[#%].*");

  private static final int TOTALS_NAMED = 5;

  private final DecimalMark decimalMark;
  private final Set<String> foldedNames;
  private final boolean headerOptional;
  private final String sheet;
  private final RowLimit limit;

  private record RowLimit(int rows, String complaint) {}

  public TableReader() {
    this(DecimalMark.AUTO, Set.of(), false, "", new RowLimit(Integer.MAX_VALUE, ""));
  }

  private TableReader(
      DecimalMark decimalMark,
      Set<String> foldedNames,
      boolean headerOptional,
      String sheet,
      RowLimit limit) {
    this.decimalMark = decimalMark;
    this.foldedNames = foldedNames;
    this.headerOptional = headerOptional;
    this.sheet = sheet;
    this.limit = limit;
  }

  /** Settles the decimal mark. Messages call this option {@code --decimal-mark}. */
  public TableReader decimalMark(DecimalMark mark) {
    return new TableReader(mark, foldedNames, headerOptional, sheet, limit);
  }

  /** Which sheet of a workbook to read. Empty means the one with the most expected names. */
  public TableReader sheet(String name) {
    return new TableReader(decimalMark, foldedNames, headerOptional, name, limit);
  }

  /** Refuses a table of more rows with this complaint, without reading the rest of it. */
  public TableReader atMost(int rows, String complaint) {
    return new TableReader(
        decimalMark, foldedNames, headerOptional, sheet, new RowLimit(rows, complaint));
  }

  /** Names that the header is likely to have. The early row with the most of them is the header. */
  public TableReader expecting(Collection<String> names) {
    Set<String> folded = names.stream().map(Cells::fold).collect(toUnmodifiableSet());
    return new TableReader(decimalMark, folded, headerOptional, sheet, limit);
  }

  /**
   * For lists such as a graph's edges. The first row is a header only if it has an {@linkplain
   * #expecting expected} name, or has no number while the next row has. Without one, the columns
   * are named "1", "2" and so on. Spaces may delimit, and a line that starts with # or % is a
   * comment.
   */
  public TableReader headerOptional() {
    return new TableReader(decimalMark, foldedNames, true, sheet, limit);
  }

  /** Reads a file, or throws {@link TableException} if it holds no table. */
  public Table read(Path path) throws IOException {
    return read(UserFile.read(path));
  }

  /** Reads a file's content, or throws {@link TableException} if it holds no table. */
  public Table read(UserFile file) {
    // A title, a header and a foot are no rows, and are told from them only later.
    Lines lines = new Lines(file.name(), limit.rows() + 2L * Dialect.SAMPLE_LINES);
    List<String> notices = new ArrayList<>();
    Dialect dialect;
    if (file instanceof TextFile text) {
      notices.addAll(text.notices());
      dialect = split(text, lines);
    } else {
      ((Workbook) file).readInto(lines, sheet, foldedNames, notices::add);
      dialect = Dialect.of(',', lines.kept(), foldedNames);
    }
    if (lines.kept().isEmpty()) {
      throw new TableException(file.name(), "is empty");
    }
    if (!lines.isFull()) {
      Table table = assemble(file, dialect, lines.kept(), notices);
      if (table.rows().size() <= limit.rows()) {
        return table;
      }
    }
    throw new TableException(file.name(), limit.complaint());
  }

  private Dialect split(TextFile file, Lines lines) {
    String text = headerOptional ? COMMENT.matcher(file.text()).replaceAll("") : file.text();
    if (MARKUP.matcher(text).lookingAt()) {
      throw new TableException(file.name(), "is HTML or XML; save the sheet as CSV");
    }
    String delimiters = headerOptional ? DELIMITERS + ' ' : DELIMITERS;
    Matcher declared = SEP_LINE.matcher(text);
    if (declared.lookingAt()) {
      delimiters = declared.group(1);
      text = text.substring(declared.end());
    }
    Dialect dialect = Dialect.detect(text, delimiters, foldedNames);
    Delimited.readInto(lines, text, dialect.delimiter());
    return dialect;
  }

  private Table assemble(UserFile file, Dialect dialect, List<Line> lines, List<String> notices) {
    List<Line> body = new ArrayList<>(lines.subList(dialect.top(), lines.size()));
    for (Line title : lines.subList(0, dialect.top())) {
      if (title.numbers() > 0) {
        notices.add(leftOut(file, title, "it stands above the header"));
      }
    }
    int width = body.stream().mapToInt(Line::width).max().orElseThrow();
    List<String> headings;
    if (!headerOptional || dialect.recognised() > 0 || startsWithHeader(body)) {
      headings = new ArrayList<>(body.remove(0).cells().stream().map(Cells::unguard).toList());
      // A workbook stores no empty cells at the end of its header.
      while (file instanceof Workbook && headings.size() < width) {
        headings.add("");
      }
    } else {
      headings = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    }
    if (!headerOptional) {
      while (body.size() > 1 && isNote(body.get(body.size() - 1), headings)) {
        notices.add(leftOut(file, body.remove(body.size() - 1), "it looks like a note"));
      }
      body = withoutTotals(file, body, notices);
    }
    return new Table(file.name(), headings, body, decimalMark, dialect.delimiter(), notices);
  }

  private static List<Line> withoutTotals(UserFile file, List<Line> lines, List<String> notices) {
    BitSet totals = Totals.among(lines);
    totals.stream()
        .limit(TOTALS_NAMED)
        .forEach(index -> notices.add(leftOut(file, lines.get(index), "it sums up other rows")));
    if (totals.cardinality() > TOTALS_NAMED) {
      notices.add(
          "%s: so are %d more rows of totals"
              .formatted(file.name(), totals.cardinality() - TOTALS_NAMED));
    }
    return IntStream.range(0, lines.size())
        .filter(index -> !totals.get(index))
        .mapToObj(lines::get)
        .toList();
  }

  private static boolean startsWithHeader(List<Line> lines) {
    return lines.size() > 1 && lines.get(0).numbers() == 0 && lines.get(1).numbers() > 0;
  }

  private static boolean isNote(Line line, List<String> headings) {
    return headings.size() > 1
        && !line.cell(0).isEmpty()
        && line.filled() == 1
        && line.numbers() == 0;
  }

  private static String leftOut(UserFile file, Line line, String why) {
    return "%s, row %d (%s) is left out: %s"
        .formatted(file.name(), line.number(), Cells.quote(line.firstFilled()), why);
  }
}
