package io.pickmix.cli.simulate;

import static java.util.Objects.requireNonNull;

import io.pickmix.client.DecideOptions;
import io.pickmix.client.Decision;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.PickmixClient;
import io.pickmix.client.Reward;
import io.pickmix.client.RoundSession;
import io.pickmix.simulate.Player;
import io.pickmix.space.Space;
import io.pickmix.v1.Learner;
import io.pickmix.v1.Stats;
import io.pickmix.wire.ActionMessages;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Plays a server's learner over one stream. A reward travels with the next request to decide. */
class ServerPlayer implements Player {
  private final Space space;
  private final LearnerHandle learner;
  private final RoundSession session;
  private @Nullable Decision latest;
  private @Nullable Reward unsent;

  ServerPlayer(PickmixClient client, LearnerHandle learner, Space space) {
    this.space = space;
    this.learner = learner;
    session = client.session();
  }

  @Override
  public Move decide() {
    Decision decision =
        unsent == null
            ? session.decide(learner.name())
            : session.observeThenDecide(requireNonNull(latest), unsent, DecideOptions.defaults());
    latest = decision;
    unsent = null;
    var message = decision.toProto();
    return new Move(
        ActionMessages.toAction(space, message.getAction(), "action"),
        message.hasProbe() ? ActionMessages.toAction(space, message.getProbe(), "probe") : null);
  }

  @Override
  public void observe(double reward, double probeReward, double bestReward) {
    Reward report = Reward.of(reward).withBest(bestReward);
    unsent = Double.isNaN(probeReward) ? report : report.withProbe(probeReward);
  }

  @Override
  public OptionalDouble estimatedRegret() {
    Stats stats = learner().getStats();
    return stats.hasEstimatedRegret()
        ? OptionalDouble.of(stats.getEstimatedRegret())
        : OptionalDouble.empty();
  }

  /** The learner as it stands after every reward so far. */
  Learner learner() {
    if (unsent != null) {
      session.observe(requireNonNull(latest), unsent);
      unsent = null;
    }
    return learner.get();
  }

  @Override
  public void close() {
    session.close();
  }
}
