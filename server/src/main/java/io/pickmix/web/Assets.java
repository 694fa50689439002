package io.pickmix.web;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's page, scripts and styles. They hold no data, so they need no token. */
final class Assets {
  /** The page may load and ask nothing but this server, and runs no inline script or style. */
  static final String CONTENT_SECURITY_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private static final String CHART_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Pattern PATH =
      Pattern.compile("/assets/((?:[A-Za-z]+\\.){1,3}(js|css|svg))");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private Assets() {}

  static Optional<Response> find(String path) {
    if (path.equals("/")) {
      return load("index.html", "text/html");
    }
    Matcher asset = PATH.matcher(path);
    if (!asset.matches()) {
      return Optional.empty();
    }
    String name = asset.group(1);
    return load(
        name.startsWith("uPlot.") ? CHART_LIBRARY + name : name,
        TYPES.getOrDefault(asset.group(2), "text/plain"));
  }

  private static Optional<Response> load(String resource, String type) {
    URL found = Assets.class.getResource(resource);
    try {
      return found == null
          ? Optional.empty()
          : Optional.of(new Response(200, type + "; charset=utf-8", Resources.toByteArray(found)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
