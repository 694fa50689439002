package io.pickmix.table;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a delimited file into a {@link Table}. It detects the encoding, the delimiter (tab,
 * semicolon, bar or comma) and the header, and leaves out a title, empty rows, totals, and a note
 * at the foot. Immutable.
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

  private final DecimalMark decimalMark;
  private final Set<String> foldedNames;
  private final boolean headerOptional;

  public TableReader() {
    this(DecimalMark.AUTO, Set.of(), false);
  }

  private TableReader(DecimalMark decimalMark, Set<String> foldedNames, boolean headerOptional) {
    this.decimalMark = decimalMark;
    this.foldedNames = foldedNames;
    this.headerOptional = headerOptional;
  }

  /** Settles the decimal mark. Messages call this option {@code --decimal-mark}. */
  public TableReader decimalMark(DecimalMark mark) {
    return new TableReader(mark, foldedNames, headerOptional);
  }

  /** Names that the header is likely to have. The early row with the most of them is the header. */
  public TableReader expecting(Collection<String> names) {
    Set<String> folded = names.stream().map(Cells::fold).collect(toUnmodifiableSet());
    return new TableReader(decimalMark, folded, headerOptional);
  }

  /**
   * For lists such as a graph's edges. The first row is a header only if it has an {@linkplain
   * #expecting expected} name, or has no number while the next row has. Without one, the columns
   * are named "1", "2" and so on. Spaces may delimit, and a line that starts with # or % is a
   * comment.
   */
  public TableReader headerOptional() {
    return new TableReader(decimalMark, foldedNames, true);
  }

  /** Reads a file, or throws {@link TableException} if it holds no table. */
  public Table read(Path path) throws IOException {
    return read(TextFile.read(path));
  }

  /** Reads decoded text, or throws {@link TableException} if it holds no table. */
  public Table read(TextFile file) {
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
    Layout layout = Layout.detect(text, delimiters, foldedNames);
    List<Line> lines = Lines.all(file.name(), text, layout.delimiter());
    if (lines.isEmpty()) {
      throw new TableException(file.name(), "is empty");
    }
    return assemble(file, layout, lines);
  }

  private Table assemble(TextFile file, Layout layout, List<Line> lines) {
    List<String> notices = new ArrayList<>(file.notices());
    List<Line> body = new ArrayList<>(lines.subList(layout.top(), lines.size()));
    for (Line title : lines.subList(0, layout.top())) {
      if (title.numbers() > 0) {
        notices.add(leftOut(file, title, "it stands above the header"));
      }
    }
    List<String> headings;
    if (!headerOptional || layout.recognised() > 0 || startsWithHeader(body)) {
      headings = body.remove(0).cells().stream().map(Cells::unguard).toList();
    } else {
      int width = body.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
      headings = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    }
    if (!headerOptional) {
      while (body.size() > 1 && isNote(body.get(body.size() - 1), headings)) {
        notices.add(leftOut(file, body.remove(body.size() - 1), "it looks like a note"));
      }
      body.stream()
          .filter(Totals::isLabelled)
          .forEach(line -> notices.add(leftOut(file, line, "it looks like totals")));
      body.removeIf(Totals::isLabelled);
      if (Totals.endsWithSums(body)) {
        notices.add(leftOut(file, body.remove(body.size() - 1), "it is the sum of the rows above"));
      }
    }
    return new Table(file.name(), headings, body, decimalMark, layout.delimiter(), notices);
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

  private static String leftOut(TextFile file, Line line, String why) {
    return "%s, row %d (%s) is left out: %s"
        .formatted(file.name(), line.number(), Cells.quote(line.firstFilled()), why);
  }
}
