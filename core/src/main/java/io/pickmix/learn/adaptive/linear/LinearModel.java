package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.change.Contest;
import io.pickmix.learn.adaptive.change.Verdict;
import io.pickmix.learn.adaptive.evidence.Evidence;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.evidence.RewardScale;
import io.pickmix.learn.adaptive.evidence.Source;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Prediction;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.adaptive.search.Search;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The model that suits any space. It keeps the evidence, which outlasts a change in the world, and
 * a contest between accounts of the world since the last one. It ignores contexts.
 */
public final class LinearModel implements RewardModel {
  /** If this many rewards have told it nothing, it looks for a signal everywhere, at random. */
  private static final int PATIENCE = Tuning.count("linear.patience", 8);

  /** The rounds that it keeps of a history that says next to nothing. */
  private static final int KEPT_HISTORY = 2;

  private final Layout layout;
  private final Search search;

  private final Contest<LinearRegime> contest;
  private Evidence evidence;

  public LinearModel(Coordinates coordinates) {
    layout = new Layout(coordinates);
    search = new Search(coordinates);
    evidence = blankEvidence();
    contest = new Contest<>(blankRegime());
  }

  /** The actions of the latest rewards, oldest first. */
  public List<Action> recentActions() {
    return evidence.recent().latest(evidence.recent().size()).stream()
        .map(Observation::action)
        .toList();
  }

  @Override
  public Proposal propose(long round, Context context, UniformRandomProvider random) {
    Source source = contest.nextSource(random);
    boolean clueless = !hasBeliefs() && evidence.recent().size() >= PATIENCE;
    Surface surface =
        source == Source.SPOT_CHECK || clueless
            ? null
            : contest.regime(source).sample(round, random);
    return new Proposal(surface, new Origin(Origin.LINEAR, source));
  }

  @Override
  public int steadyRounds() {
    return contest.isCalm() ? contest.leader().steadyRounds() : 1;
  }

  @Override
  public void issued(long round, Action action, Context context, Origin origin) {
    if (evidence.historyEnds() && contest.leader().knowsLittle()) {
      // Its units and priors would rest on noise alone, and it would be too old to revise them.
      List<Observation> kept = evidence.recent().latest(KEPT_HISTORY);
      evidence = blankEvidence();
      contest.reset(blankRegime());
      kept.forEach(this::learn);
    }
    contest.issued(origin.sourceFor(Origin.LINEAR));
  }

  @Override
  public Prediction learn(Observation observation) {
    if (startAgain(evidence.add(observation.withContext(Context.NONE))) || !hasBeliefs()) {
      return Prediction.NONE;
    }
    Verdict verdict =
        contest.learn(evidence.recent().newest(), observation.origin().sourceFor(Origin.LINEAR));
    if (verdict.equals(Verdict.IGNORED)) {
      // One absurd reward is ignored, but those that keep coming on one side are lumps.
      RewardScale scale = evidence.scale();
      startAgain(
          evidence.addError(
              observation.action(), observation.reward() - scale.centre(), scale.unit()));
      return Prediction.NONE;
    }
    double deviation = evidence.scale().unit() * Math.sqrt(verdict.variance());
    double error = verdict.surprise() * deviation;
    startAgain(evidence.addError(observation.action(), error, deviation));
    return new Prediction(observation.reward() - error, deviation);
  }

  /** Starts from observations in new units, and returns whether there were any. */
  private boolean startAgain(List<Observation> inNewUnits) {
    if (!inNewUnits.isEmpty()) {
      LinearRegime regime = blankRegime();
      regime.start(inNewUnits);
      contest.reset(regime);
    }
    return !inNewUnits.isEmpty();
  }

  @Override
  public void amend(Observation learned, double reward) {
    evidence.recent().amend(learned, reward);
    if (hasBeliefs()) {
      contest.forEach(regime -> regime.amend(learned, reward));
    }
  }

  @Override
  public boolean hasBeliefs() {
    return evidence.scale().known();
  }

  @Override
  public Surface advice(Context context) {
    return contest.leader().advice();
  }

  @Override
  public Estimate expected(Action action, Context context) {
    Estimate standard = contest.leader().advised().expected(action);
    return inRewardUnits(standard, evidence.scale().centre());
  }

  @Override
  public double mean(Action action, Context context) {
    return evidence.scale().centre() + evidence.scale().unit() * contest.leader().mean(action);
  }

  @Override
  public Estimate difference(Action one, Action other, Context context) {
    return inRewardUnits(contest.leader().advised().difference(one, other), 0);
  }

  @Override
  public double shortfall(Action action, Context context) {
    return evidence.scale().unit() * contest.leader().shortfall(action);
  }

  @Override
  public long changes() {
    return contest.changes();
  }

  @Override
  public void save(StateWriter out) {
    evidence.save(out);
    contest.save(out);
  }

  @Override
  public void restore(StateReader in) {
    evidence.restore(in);
    contest.restore(in, this::blankRegime);
  }

  @Override
  public void carry(RewardModel earlier, Renumbering renumbering) {
    LinearModel old = (LinearModel) earlier;
    Reshaping reshaping = new Reshaping(old.layout, layout, renumbering);
    evidence.carry(old.evidence, renumbering);
    contest.carry(old.contest, regime -> blankRegime().carry(regime, reshaping));
  }

  private Evidence blankEvidence() {
    return new Evidence(layout.size(), layout.coordinates().space());
  }

  private LinearRegime blankRegime() {
    return new LinearRegime(layout, search, evidence);
  }

  private Estimate inRewardUnits(Estimate standard, double origin) {
    double unit = evidence.scale().unit();
    return new Estimate(origin + unit * standard.value(), unit * standard.standardDeviation());
  }
}
