package io.pickmix.client;

import io.grpc.Status;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Says why a server cannot be reached. Netty's own words are not ones that a user can act on. */
final class Unreachable {
  /** Which of these a closed connection shows as depends on what was in flight at that moment. */
  private static final Pattern HUNG_UP =
      Pattern.compile("Network closed|channel closed|Connection reset|Broken pipe");

  private static final String NOT_HTTP2 = "First received frame was not SETTINGS";

  private Unreachable() {}

  /**
   * Rewords a failure of the transport.
   *
   * @param reachedBefore whether the client's settings are known to work
   */
  static PickmixException explain(String address, PickmixException failure, boolean reachedBefore) {
    Throwable root = failure;
    boolean tls = false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      tls |= cause instanceof SSLException;
      root = cause.getMessage() == null ? root : cause;
    }
    String why = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    String message =
        "cannot reach the server at " + address + ": " + reword(why, tls, reachedBefore);
    return PickmixException.of(Status.UNAVAILABLE.withDescription(message).withCause(failure), "");
  }

  /** Whether what answered was no HTTP/2 server, which gRPC reports as an internal error. */
  static boolean isNotGrpc(PickmixException failure) {
    return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(NOT_HTTP2));
  }

  private static String reword(String why, boolean tls, boolean reachedBefore) {
    if (why.contains("Connection refused")) {
      return "connection refused; is it running?";
    } else if (why.startsWith("not an SSL/TLS record")) {
      return "it does not use TLS";
    } else if (why.contains(NOT_HTTP2)) {
      return "it does not speak gRPC; is that the HTTP port?";
    } else if (HUNG_UP.matcher(why).find()) {
      return "it closed the connection" + (reachedBefore ? "" : "; does it need TLS?");
    }
    return tls ? "TLS failed: " + why : why;
  }
}
