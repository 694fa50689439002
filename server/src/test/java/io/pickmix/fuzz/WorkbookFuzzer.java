package io.pickmix.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * {@link TableFuzzer} for workbooks. Compression would hide their XML from the fuzzer, so an input
 * is the parts as text, each after a line {@code --- NAME}. Any other input is read as it stands.
 */
public final class WorkbookFuzzer {
  private static final String HEADING = "--- ";

  private WorkbookFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String text = new String(input, ISO_8859_1);
    TableFuzzer.fuzzerTestOneInput(text.startsWith(HEADING) ? zip(text) : input);
  }

  static byte[] zip(String text) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    for (String part : text.substring(HEADING.length()).split("\n" + HEADING, -1)) {
      String[] nameAndContent = part.split("\n", 2);
      if (nameAndContent.length == 2) {
        parts.put(nameAndContent[0], nameAndContent[1]);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }
}
