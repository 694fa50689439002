package io.pickmix.access;

import static io.pickmix.wire.UserText.quote;

import io.pickmix.wire.Reason;

/**
 * What one caller may do.
 *
 * @param prefix the caller reaches only the learners whose names start with it
 */
public record Grant(Role role, String prefix) {
  /** Every caller's, on a server without tokens. */
  public static final Grant ALL = new Grant(Role.ADMIN, "");

  /** Refuses a call that needs more than this, whether or not the learner exists. */
  public void require(Role needed, String learner) {
    if (role.compareTo(needed) < 0) {
      throw Reason.PERMISSION_DENIED.refusal(
          "the call needs the role %s, and the token has %s", needed, role);
    }
    if (!learner.startsWith(prefix)) {
      throw Reason.PERMISSION_DENIED.refusal(
          "the token is for names that start with %s, and not for %s",
          quote(prefix), quote(learner));
    }
  }
}
