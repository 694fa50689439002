package io.pickmix.shard.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import io.pickmix.v1.StreamRoundsRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenCallsTest {
  private static final Reply DONE = Reply.getDefaultInstance();

  private long now;
  private final OpenCalls calls = new OpenCalls(1 << 20, () -> now);
  private final List<String> endings = new ArrayList<>();

  @Test
  void aCallThatGetsNoReplyFailsOnceAndItsCommandIsWithdrawn() {
    Parcel parcel = open("a");
    calls.endHopeless();
    assertThat(endings).isEmpty();
    now += Duration.ofSeconds(5).toNanos();
    calls.endHopeless();
    calls.answer(parcel.id(), DONE, "node");
    assertThat(endings).containsExactly("OWNER_UNAVAILABLE");
    assertThat(parcel.command()).isNull();
  }

  @Test
  void callsForAnUnreachableNodeFailAtOnceWhileOthersGoOn() {
    calls.answer(open("a").id(), DONE, "node");
    open("a");
    open("b");
    calls.markUnreachable("node");
    assertThat(open("a")).isNull();
    assertThat(endings).containsExactly("done", "OWNER_UNAVAILABLE", "OWNER_UNAVAILABLE");
    calls.forget("node");
    assertThat(endings).as("the call for b may have gone there too").hasSize(4);
    assertThat(open("a")).isNotNull();
  }

  @Test
  void callsInFlightAreBoundedInNumber() {
    for (int i = 0; i <= OpenCalls.MAX_CALLS; i++) {
      open("a");
    }
    assertThat(endings).containsExactly("OVERLOADED");
    now += Duration.ofSeconds(5).toNanos();
    calls.endHopeless();
    assertThat(endings).hasSize(OpenCalls.MAX_CALLS + 1);
    assertThat(open("a")).isNotNull();
  }

  @Test
  void aCallThatOpensDuringTheCloseEndsItselfAndNoOther() {
    List<String> seenByTheLateCall = new ArrayList<>();
    calls.open(
        Command.getDefaultInstance(),
        reply -> {
          assertThat(open("late")).isNull();
          seenByTheLateCall.addAll(endings);
        });
    open("other");

    calls.close();

    assertThat(seenByTheLateCall).containsExactly("OWNER_UNAVAILABLE");
    assertThat(endings).containsExactly("OWNER_UNAVAILABLE", "OWNER_UNAVAILABLE");
  }

  @Test
  void callsInFlightAreBoundedInBytesButOneLargeCallGetsIn() {
    open("x".repeat(17 << 20));
    Parcel large = open("x".repeat(16 << 20));
    open("a");
    calls.answer(large.id(), DONE, "node");
    assertThat(endings).containsExactly("INPUT_TOO_LARGE", "OVERLOADED", "done");
    assertThat(open("a")).isNotNull();
  }

  private Parcel open(String learner) {
    return calls.open(
        Command.newBuilder()
            .setLearner(learner)
            .setRound(StreamRoundsRequest.getDefaultInstance())
            .build(),
        reply -> endings.add(reply.hasFailure() ? reply.getFailure().getReason() : "done"));
  }
}
