package io.pickmix.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import io.pickmix.space.InvalidInputException;
import io.pickmix.wire.LearnerNames;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Bearer tokens from a file with lines of {@code TOKEN ROLE [PREFIX]}. Only their hashes are kept,
 * and no error repeats any part of a line, since a token may be in the wrong column.
 */
public final class Tokens implements Authenticator {
  private static final String SCHEME = "Bearer ";
  private static final Pattern TOKEN = Pattern.compile("[!-~]{16,512}");
  private static final Splitter WORDS = Splitter.onPattern("\\h+").omitEmptyStrings();

  private final Map<HashCode, Grant> grants;

  private Tokens(Map<HashCode, Grant> grants) {
    this.grants = grants;
  }

  /**
   * Reads a token file's text. Empty lines, and all from a word that starts with #, are skipped.
   *
   * @param source names the file in errors
   */
  public static Tokens parse(String source, String text) {
    Map<HashCode, Grant> grants = new HashMap<>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> words =
          WORDS.splitToStream(lines.get(i)).takeWhile(word -> !word.startsWith("#")).toList();
      String line = source + ", line " + (i + 1);
      if (!words.isEmpty() && grants.put(hash(words.get(0)), grant(words, line)) != null) {
        throw new InvalidInputException(line, "the token is also on an earlier line");
      }
    }
    if (grants.isEmpty()) {
      throw new InvalidInputException(source, "must have a line of TOKEN ROLE, but has none");
    }
    return new Tokens(grants);
  }

  @Override
  public Optional<Grant> authenticate(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return Optional.empty();
    }
    HashCode offered = hash(header.substring(SCHEME.length()).strip());
    Grant found = null;
    // HashCode.equals takes constant time, and the loop never ends early.
    for (Map.Entry<HashCode, Grant> entry : grants.entrySet()) {
      if (entry.getKey().equals(offered)) {
        found = entry.getValue();
      }
    }
    return Optional.ofNullable(found);
  }

  private static Grant grant(List<String> words, String line) {
    if (words.size() < 2 || words.size() > 3) {
      throw new InvalidInputException(
          line, "must be TOKEN ROLE [PREFIX], but has " + words.size() + " word(s)");
    }
    if (!TOKEN.matcher(words.get(0)).matches()) {
      throw new InvalidInputException(
          line, "the token, its first word, must be 16 to 512 printable ASCII characters");
    }
    Role role =
        Arrays.stream(Role.values())
            .filter(each -> each.name().equalsIgnoreCase(words.get(1)))
            .findAny()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        line, "the role, its second word, must be admin, play or read"));
    String prefix = words.size() == 3 ? words.get(2) : "";
    if (!LearnerNames.isPrefix(prefix)) {
      throw new InvalidInputException(
          line, "the prefix, its third word, may have only " + LearnerNames.ALPHABET);
    }
    return new Grant(role, prefix);
  }

  private static HashCode hash(String token) {
    return Hashing.sha256().hashString(token, UTF_8);
  }
}
