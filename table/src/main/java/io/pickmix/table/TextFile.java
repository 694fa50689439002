package io.pickmix.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The text of a user's file, whichever way it was encoded.
 *
 * @param name what messages call the file
 * @param text without a byte-order mark
 * @param notices what was assumed in decoding it, for the user to see
 */
public record TextFile(String name, String text, List<String> notices) implements UserFile {
  /** A larger file is refused. */
  public static final int MAX_BYTES = 64 << 20;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  public TextFile {
    notices = List.copyOf(notices);
  }

  /**
   * Reads Unicode with a byte-order mark, and without one UTF-8 or else Windows-1252.
   *
   * @throws TableException if the file is too large or is not text
   */
  public static TextFile read(Path path) throws IOException {
    return decode(path.toString(), bytesOf(path));
  }

  static byte[] bytesOf(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new TableException(path.toString(), "is a directory, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new TableException(
            path.toString(), "is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
      }
      return bytes;
    }
  }

  // Statistical detectors take a table's few accents for Greek or Chinese, so none is used.
  static TextFile decode(String name, byte[] bytes) throws IOException {
    Charset unmarked = Utf8.isWellFormed(bytes) ? UTF_8 : WINDOWS_1252;
    try (XmlStreamReader reader =
        XmlStreamReader.builder().setByteArray(bytes).setCharset(unmarked).get()) {
      String text = IOUtils.toString(reader);
      if (text.indexOf('\0') >= 0) {
        throw new TableException(
            name,
            "is a binary file, such as an old (.xls) workbook; save it as CSV in UTF-8, or as .xlsx with no password");
      }
      return new TextFile(
          name,
          text,
          reader.getEncoding().equals(WINDOWS_1252.name())
              ? List.of(name + " is not UTF-8, so it was read as Windows-1252")
              : List.of());
    }
  }
}
