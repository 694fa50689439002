package io.pickmix.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file, which fastexcel reads a row at a time. */
final class Workbook implements UserFile {
  private static final long MAX_UNPACKED_BYTES = 256 << 20;

  /** All that the format allows. For some others the library would load codecs that are absent. */
  private static final Set<Integer> METHODS = Set.of(ZipEntry.STORED, ZipEntry.DEFLATED);

  private final String name;
  private final byte[] bytes;

  Workbook(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  static boolean recognises(byte[] bytes) {
    return bytes.length >= 4 && new String(bytes, 0, 4, ISO_8859_1).equals("PK\3\4");
  }

  @Override
  public String name() {
    return name;
  }

  /**
   * Reads one sheet.
   *
   * @param sheetName empty for the first visible sheet of those whose header has the most of {@code
   *     foldedNames}
   */
  void readInto(Lines lines, String sheetName, Set<String> foldedNames, Consumer<String> notices) {
    PlainParts plain = new PlainParts();
    try (ReadableWorkbook book = open(plain)) {
      SheetRows rows = new SheetRows(plain.haveUncalculatedZeros());
      Sheet sheet =
          sheetName.isEmpty() ? choose(book, rows, foldedNames, notices) : find(book, sheetName);
      rows.read(sheet, lines);
    } catch (TableException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library lets a damaged file throw anything.
      throw damaged();
    }
  }

  private TableException damaged() {
    return new TableException(
        name, "is a damaged or unusual workbook; save it again as .xlsx, or the sheet as CSV");
  }

  private ReadableWorkbook open(PlainParts plain) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i)xl/workbook\\d*\\.xml"))) {
        throw new TableException(
            name, "is a zip archive or another kind of workbook; save it as .xlsx or CSV");
      }
      if (!parts.stream().allMatch(part -> METHODS.contains(part.getMethod()))) {
        throw damaged();
      }
      requireSmallUnpacked(zip, parts);
      boolean styled = zip.getEntry("xl/styles.xml") != null;
      return new ReadableWorkbook(
          new ByteArrayInputStream(copy(zip, parts, plain)), new ReadingOptions(styled, true));
    }
  }

  /** It counts the bytes themselves, since an archive can understate its sizes. */
  private void requireSmallUnpacked(ZipFile zip, List<ZipArchiveEntry> parts) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long unpacked = 0;
    for (ZipArchiveEntry part : parts) {
      try (InputStream in = zip.getInputStream(part)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          unpacked += count;
          if (unpacked > MAX_UNPACKED_BYTES) {
            throw new TableException(
                name, "unpacks to more than the limit of " + (MAX_UNPACKED_BYTES >> 20) + " MiB");
          }
        }
      }
    }
  }

  private byte[] copy(ZipFile zip, List<ZipArchiveEntry> parts, PlainParts plain)
      throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry part : parts) {
        out.putNextEntry(new ZipEntry(part.getName()));
        try (InputStream in = zip.getInputStream(part)) {
          plain.copy(in, out);
        }
      }
    }
    if (!plain.areSound()) {
      throw damaged();
    }
    return copy.toByteArray();
  }

  private Sheet find(ReadableWorkbook book, String sheetName) {
    return book.getSheets()
        .filter(sheet -> Cells.fold(sheet.getName()).equals(Cells.fold(sheetName)))
        .findFirst()
        .orElseThrow(
            () ->
                new TableException(
                    name,
                    "has no sheet %s; its sheets are %s"
                        .formatted(Cells.quote(sheetName), names(book.getSheets()))));
  }

  private Sheet choose(
      ReadableWorkbook book, SheetRows rows, Set<String> foldedNames, Consumer<String> notices)
      throws IOException {
    List<Sheet> filled = new ArrayList<>();
    List<Long> recognised = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      Lines sample = new Lines(name, Dialect.SAMPLE_LINES);
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        rows.read(sheet, sample);
      }
      if (!sample.kept().isEmpty()) {
        filled.add(sheet);
        recognised.add(Dialect.of(',', sample.kept(), foldedNames).recognised());
      }
    }
    if (filled.isEmpty()) {
      throw new TableException(name, "is empty");
    }
    Sheet chosen = filled.remove(recognised.indexOf(Collections.max(recognised)));
    if (!filled.isEmpty()) {
      notices.accept(
          "%s: read the sheet %s, and not %s"
              .formatted(name, Cells.quote(chosen.getName()), names(filled.stream())));
    }
    return chosen;
  }

  private static String names(Stream<Sheet> sheets) {
    return sheets.map(sheet -> Cells.quote(sheet.getName())).collect(joining(", "));
  }
}
