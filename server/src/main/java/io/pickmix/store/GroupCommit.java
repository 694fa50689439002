package io.pickmix.store;

import com.google.common.util.concurrent.Monitor;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets concurrent writers share a transaction, and so a sync. A caller that finds no transaction
 * under way runs one for itself and for all who are waiting; there is no thread to hand over to.
 */
final class GroupCommit {
  private final Consumer<Sql.Work<Boolean>> transaction;
  private final Monitor monitor = new Monitor();
  private List<Member<?>> waiting = new ArrayList<>();
  private boolean underWay;

  /**
   * {@code transaction} runs its work and commits, or throws. It is called by one thread at a time.
   */
  GroupCommit(Consumer<Sql.Work<Boolean>> transaction) {
    this.transaction = transaction;
  }

  /** Returns once the work is committed. If the transaction fails, it fails for the whole group. */
  <T> T run(Sql.Work<T> work) {
    Member<T> member = new Member<>(work);
    List<Member<?>> group = awaitTurn(member);
    if (!group.isEmpty()) {
      lead(group);
    }
    return member.result();
  }

  /** Returns the group to lead, or none if another caller has done this member's work. */
  private List<Member<?>> awaitTurn(Member<?> member) {
    monitor.enter();
    try {
      waiting.add(member);
      monitor.waitForUninterruptibly(monitor.newGuard(() -> member.done || !underWay));
      if (member.done) {
        return List.of();
      }
      underWay = true;
      List<Member<?>> group = waiting;
      waiting = new ArrayList<>();
      return group;
    } finally {
      monitor.leave();
    }
  }

  private void lead(List<Member<?>> group) {
    Throwable failure = null;
    try {
      transaction.accept(
          sql -> {
            for (Member<?> member : group) {
              member.runIn(sql);
            }
            return true;
          });
    } catch (RuntimeException | Error e) {
      failure = e;
      throw e;
    } finally {
      finish(group, failure);
    }
  }

  private void finish(List<Member<?>> group, @Nullable Throwable failure) {
    monitor.enter();
    try {
      for (Member<?> member : group) {
        member.failure = failure;
        member.done = true;
      }
      underWay = false;
    } finally {
      monitor.leave();
    }
  }

  private static final class Member<T> {
    private final Sql.Work<T> work;
    private @Nullable T value;
    private @Nullable Throwable failure;
    private boolean done;

    Member(Sql.Work<T> work) {
      this.work = work;
    }

    void runIn(Sql sql) throws SQLException {
      value = work.run(sql);
    }

    T result() {
      if (failure != null) {
        throw new StoreException(String.valueOf(failure.getMessage()), failure);
      }
      return Objects.requireNonNull(value);
    }
  }
}
