package io.pickmix.table;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a column of dates, each with or without a time. A time without a zone is taken as UTC. */
public final class Dates {
  private static final int MAX_LENGTH = 60;
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2199;
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)\\w*");
  private static final Pattern SEPARATORS =
      Pattern.compile("(?:[-/.,\\h年月日]|(?<=\\d)(?:st|nd|rd|th))+");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)[T\\h](?<hour>\\d\\d?)(?<rest>:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)\\h?(?<half>[AP]M)?"
              + "\\h?(?:Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?$");

  /** A spreadsheet's count of days, from 1982 to 2064, as a date shows when it loses its format. */
  private static final Pattern SERIAL = Pattern.compile("[345]\\d{4}(?:\\.\\d{1,15})?");

  private static final int SERIAL_OF_1970 = 25_569;
  private static final int SECONDS_A_DAY = 86_400;
  private static final Pattern FRACTION = Pattern.compile("\\d+[.,]\\d+");

  /** Once separators are spaces. YY is a year of two or four digits. */
  private static final List<DateTimeFormatter> UNAMBIGUOUS =
      Stream.concat(
              Stream.of(
                      "uuuu M d",
                      "uuuuMMdd",
                      "d MMM YY",
                      "d MMMM YY",
                      "MMM d YY",
                      "MMMM d YY",
                      "uuuu M",
                      "MMM uuuu",
                      "MMMM uuuu")
                  .map(Dates::spelling),
              Stream.of(isoWeek()))
          .toList();

  private static final List<DateTimeFormatter> DAY_FIRST = with(spelling("d M YY"));
  private static final List<DateTimeFormatter> MONTH_FIRST = with(spelling("M d YY"));

  private Dates() {}

  /** Whether a cell is a date in either order. */
  public static boolean isDate(String text) {
    return parse(text, DAY_FIRST).or(() -> parse(text, MONTH_FIRST)).isPresent();
  }

  /**
   * Each way to read all of the rows' dates: none if some cell is no date, and two if neither they
   * nor their even spacing show whether the day or the month comes first.
   */
  public static List<List<Instant>> readings(List<Row> rows, Column column, DateOrder order) {
    // Nobody writes the month first with points between.
    boolean dotted =
        !rows.isEmpty() && rows.get(0).text(column).matches("\\d\\d?\\.\\h?\\d\\d?\\..*");
    List<List<DateTimeFormatter>> candidates =
        switch (order) {
          case DMY -> List.of(DAY_FIRST);
          case MDY -> List.of(MONTH_FIRST);
          case AUTO -> dotted ? List.of(DAY_FIRST) : List.of(DAY_FIRST, MONTH_FIRST);
        };
    List<List<Instant>> readings =
        candidates.stream()
            .flatMap(spellings -> read(rows, column, spellings).stream())
            .distinct()
            .toList();
    List<List<Instant>> even = readings.stream().filter(Dates::areEvenlySpaced).toList();
    return even.size() == 1 ? even : readings;
  }

  /** Whether the distinct days lie a fixed number of days apart, or of months. */
  private static boolean areEvenlySpaced(List<Instant> times) {
    List<LocalDate> days =
        times.stream()
            .map(time -> LocalDate.ofInstant(time, ZoneOffset.UTC))
            .distinct()
            .sorted()
            .toList();
    return hasOneGap(days, (from, to) -> from.until(to, ChronoUnit.DAYS))
        || hasOneGap(days, LocalDate::until);
  }

  private static boolean hasOneGap(List<LocalDate> days, BiFunction<LocalDate, LocalDate, ?> gap) {
    return IntStream.range(1, days.size())
            .mapToObj(i -> gap.apply(days.get(i - 1), days.get(i)))
            .distinct()
            .count()
        == 1;
  }

  private static Optional<List<Instant>> read(
      List<Row> rows, Column column, List<DateTimeFormatter> spellings) {
    List<Instant> times = new ArrayList<>(rows.size());
    Map<String, Optional<Instant>> parsed = new HashMap<>(); // A report repeats each date.
    for (Row row : rows) {
      Optional<Instant> time =
          parsed.computeIfAbsent(row.text(column), text -> parse(text, spellings));
      if (time.isEmpty()) {
        return Optional.empty();
      }
      times.add(time.get());
    }
    return Optional.of(times);
  }

  private static Optional<Instant> parse(String text, List<DateTimeFormatter> spellings) {
    if (SERIAL.matcher(text).matches()) {
      long seconds = Math.round((Double.parseDouble(text) - SERIAL_OF_1970) * SECONDS_A_DAY);
      return Optional.of(Instant.ofEpochSecond(seconds));
    }
    if (text.length() > MAX_LENGTH || FRACTION.matcher(text).matches()) {
      return Optional.empty();
    }
    Matcher time = TIME.matcher(text);
    boolean timed = time.find();
    String day = WEEKDAY.matcher(timed ? text.substring(0, time.start()) : text).replaceFirst("");
    String words = SEPARATORS.matcher(day).replaceAll(" ").strip().replace("Sept ", "Sep ");
    try {
      return date(words, spellings)
          .map(date -> timed ? at(date, time) : date.atStartOfDay().toInstant(ZoneOffset.UTC));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Optional<LocalDate> date(String words, List<DateTimeFormatter> spellings) {
    for (DateTimeFormatter spelling : spellings) {
      // A trial parse, since an exception for each spelling of each cell would be slow.
      ParsePosition position = new ParsePosition(0);
      if (spelling.parseUnresolved(words, position) != null
          && position.getIndex() == words.length()) {
        return Optional.of(LocalDate.parse(words, spelling))
            .filter(date -> date.getYear() >= FIRST_YEAR && date.getYear() <= LAST_YEAR);
      }
    }
    return Optional.empty();
  }

  private static Instant at(LocalDate date, Matcher time) {
    int hour = Integer.parseInt(time.group("hour"));
    String half = time.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    String offset = time.group("offset");
    return date.atTime(LocalTime.parse("00" + time.group("rest")).withHour(hour))
        .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
  }

  private static List<DateTimeFormatter> with(DateTimeFormatter numeric) {
    return Stream.concat(UNAMBIGUOUS.stream(), Stream.of(numeric)).toList();
  }

  private static DateTimeFormatter spelling(String pattern) {
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern(pattern.replace("YY", ""));
    if (pattern.endsWith("YY")) {
      builder.appendValueReduced(ChronoField.YEAR, 2, 4, 1970);
    }
    return finish(builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1));
  }

  /** Such as 2025-W03, which stands for its Monday. */
  private static DateTimeFormatter isoWeek() {
    return finish(
        new DateTimeFormatterBuilder()
            .appendValue(IsoFields.WEEK_BASED_YEAR, 4)
            .appendPattern("[ ]'W'")
            .appendValue(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
            .parseDefaulting(ChronoField.DAY_OF_WEEK, 1));
  }

  private static DateTimeFormatter finish(DateTimeFormatterBuilder builder) {
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }
}
