package io.pickmix.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.net.URLDecoder;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * A JDBC URL, taken apart so that no password is left in the part that the driver, the pool and our
 * own messages print.
 */
final class PostgresAddress {
  /** For a database that is named alone. */
  static final int LOGIN_SECONDS = 10;

  /** For each of several, so that a silent one does not hold up a failover. */
  private static final int HOST_SECONDS = 4;

  private static final String SCHEME = "jdbc:postgresql://";

  private final String url;
  private final List<String> hostUrls;
  private final Properties properties = new Properties();

  /** A password given apart takes the place of one in the URL. */
  PostgresAddress(String jdbcUrl, @Nullable String password) {
    List<String> parts = Splitter.on('?').limit(2).splitToList(jdbcUrl.strip());
    url = parts.get(0);
    if (!url.startsWith(SCHEME) || url.indexOf('/', SCHEME.length()) < 0) {
      throw malformed("is not of that form");
    }
    if (CharMatcher.anyOf("@;&= ").matchesAnyOf(url)) {
      throw malformed("has a user, a password or a setting before the '?'");
    }
    int path = url.indexOf('/', SCHEME.length());
    hostUrls =
        Splitter.on(',')
            .splitToStream(url.substring(SCHEME.length(), path))
            .map(host -> SCHEME + host + url.substring(path))
            .toList();
    boolean several = hostUrls.size() > 1;
    properties.setProperty("ApplicationName", "pickmix");
    properties.setProperty("connectTimeout", "5");
    properties.setProperty(
        "loginTimeout", Integer.toString(several ? HOST_SECONDS : LOGIN_SECONDS));
    properties.setProperty("cancelSignalTimeout", "5");
    properties.setProperty("targetServerType", "primary");
    properties.setProperty("tcpKeepAlive", "true");
    properties.setProperty("logServerErrorDetail", "false");
    if (parts.size() == 2) {
      Splitter.on('&').omitEmptyStrings().split(parts.get(1)).forEach(this::addSetting);
    }
    if (several) {
      // Each is tried alone, where a mere preference would settle for a standby.
      properties.setProperty("targetServerType", "primary");
    }
    if (password != null) {
      // A secret that was made from a file keeps the file's last line break.
      properties.setProperty("password", CharMatcher.anyOf("\r\n").trimTrailingFrom(password));
    }
  }

  private void addSetting(String setting) {
    List<String> parts = Splitter.on('=').limit(2).splitToList(setting);
    String key = parts.get(0);
    String value = parts.size() == 2 ? parts.get(1) : "";
    if (!key.endsWith("password") && Ascii.toLowerCase(value).contains("password=")) {
      throw malformed("has settings that are not joined by '&'");
    }
    try {
      properties.setProperty(key, URLDecoder.decode(value, UTF_8));
    } catch (IllegalArgumentException quotesTheValue) {
      throw malformed("has a '%' that is not written as %25");
    }
  }

  /** The URL without its settings; it is safe to print. */
  String url() {
    return url;
  }

  /** The same for each of its hosts alone. */
  List<String> hostUrls() {
    return hostUrls;
  }

  Properties properties() {
    return properties;
  }

  private static StoreException malformed(String fault) {
    return new StoreException(
        "the store's URL must look like %sHOST:PORT/DATABASE?user=NAME, but the one given %s (it is not shown, as it may hold a password)"
            .formatted(SCHEME, fault));
  }
}
