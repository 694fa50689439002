package io.pickmix.web;

import static java.nio.charset.StandardCharsets.UTF_8;

/** An answer to an HTTP request. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
record Response(int status, String contentType, byte[] body) {
  static Response text(int status, String line) {
    return new Response(status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
  }
}
