package io.pickmix.access;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells who is calling. Any thread may ask. */
@FunctionalInterface
public interface Authenticator {
  /** For a server without tokens. */
  Authenticator OPEN = header -> Optional.of(Grant.ALL);

  /** What the holder of this Authorization header may do; empty if it proves nothing. */
  Optional<Grant> authenticate(@Nullable String header);
}
