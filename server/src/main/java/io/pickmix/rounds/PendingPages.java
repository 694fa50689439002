package io.pickmix.rounds;

import com.google.protobuf.util.Timestamps;
import io.pickmix.rounds.Event.Decided;
import io.pickmix.v1.ListPendingDecisionsRequest;
import io.pickmix.v1.ListPendingDecisionsResponse;
import io.pickmix.v1.PendingDecision;
import io.pickmix.wire.ContextMessages;
import io.pickmix.wire.Paging;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Lists a learner's pending decisions. A page's token is the id of its last. */
final class PendingPages {
  private static final long LATEST_MILLIS = Timestamps.toMillis(Timestamps.MAX_VALUE);

  private PendingPages() {}

  static ListPendingDecisionsResponse read(
      LearnerState state, ListPendingDecisionsRequest request, OptionalLong rewardTimeoutMillis) {
    int size = Paging.size(request.getPageSize());
    String token = request.getPageToken();
    if (!token.isEmpty() && !state.ids().isGenuine(token)) {
      throw Paging.badToken(token);
    }
    long after = state.ids().round(token);
    List<PendingDecision> listed = new ArrayList<>();
    var page = ListPendingDecisionsResponse.newBuilder();
    int bytes = 0;
    for (Decided decision : state.decisions().pending()) {
      if (listed.size() == size || bytes >= Paging.BYTES) {
        page.setNextPageToken(listed.get(listed.size() - 1).getDecision().getId());
        break;
      }
      if (decision.round() > after) {
        PendingDecision message = toMessage(state, decision, rewardTimeoutMillis);
        listed.add(message);
        bytes += message.getSerializedSize();
      }
    }
    return page.addAllDecisions(listed).build();
  }

  private static PendingDecision toMessage(
      LearnerState state, Decided decision, OptionalLong waitMillis) {
    PendingDecision.Builder message =
        PendingDecision.newBuilder()
            .setDecision(state.toMessage(decision))
            .setTime(Timestamps.fromMillis(decision.timeMillis()))
            .setRequestId(decision.requestId())
            .putAllContext(ContextMessages.toMessage(decision.draw().context()));
    waitMillis.ifPresent(
        wait ->
            message.setExpireTime(
                Timestamps.fromMillis(Math.min(LATEST_MILLIS, decision.timeMillis() + wait))));
    return message.build();
  }
}
