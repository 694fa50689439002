package io.pickmix.learn.adaptive;

import io.pickmix.learn.Draw;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.ItemBelief;
import io.pickmix.learn.ModelLearner;
import io.pickmix.learn.Reward;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.Action;
import io.pickmix.space.Conditions;
import io.pickmix.space.Space;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The default learner. The package's documentation names its parts. */
public final class AdaptiveLearner implements ModelLearner {
  private static final int VERSION = 1;
  private static final double[] NO_MEMO = {};
  private static final double SPREAD = 0.8;
  private static final double SPREAD_TAIL = 0;
  private static final double SPREAD_YOUNG = 0;

  private final boolean twoPoint;
  private final Layout layout;
  private final Features features;
  private final Search search;
  private final RewardScale scale = new RewardScale();
  private final Season season = new Season();
  private final Journal journal = new Journal();
  private final Contest contest;
  private final double[] sampled;
  private int absurdRun;

  public AdaptiveLearner(Space space, boolean twoPoint) {
    this.twoPoint = twoPoint;
    layout = new Layout(space);
    features = new Features(layout);
    search = new Search(layout, features);
    contest = new Contest(blankModel());
    sampled = new double[layout.size()];
  }

  public static AdaptiveLearner restore(Space space, boolean twoPoint, StateReader in) {
    in.readVersion("the adaptive learner's state", VERSION);
    AdaptiveLearner learner = new AdaptiveLearner(space, twoPoint);
    learner.absurdRun = in.readInt();
    learner.scale.restore(in);
    learner.season.restore(in);
    learner.journal.restore(in);
    learner.contest.restore(in, learner::blankModel);
    return learner;
  }

  private Model blankModel() {
    return new Model(layout, features, search, scale, season);
  }

  @Override
  public Draw draw(long round, Conditions conditions, UniformRandomProvider random) {
    Model model = contest.choose(random);
    double spread =
        SPREAD
            * Math.pow(1 - random.nextDouble(), -SPREAD_TAIL)
            * Math.pow((model.age() + 10) / 200.0, SPREAD_YOUNG);
    model.belief().sample(random, scale.known() ? spread : 1, sampled);
    model.link().applySeason(season.swing(round), sampled);
    Action action = search.best(sampled, conditions, model.best(), model.misfit());
    return new Draw(
        round,
        action,
        twoPoint ? search.mirror(action, model.best(), conditions) : null,
        Double.NaN,
        NO_MEMO);
  }

  @Override
  public void issued(Draw draw) {}

  @Override
  public void learn(Draw draw, Reward reward) {
    observe(new Observation(draw.round(), draw.action(), reward.value(), reward.items()));
    Action probe = draw.probe();
    if (probe != null && !Double.isNaN(reward.probe())) {
      observe(new Observation(draw.round(), probe, reward.probe(), null));
    }
  }

  @Override
  public void learnFrom(Action action, Reward reward) {
    observe(new Observation(season.latestRound() + 1, action, reward.value(), reward.items()));
  }

  private void observe(Observation observation) {
    journal.add(observation);
    scale.record(observation.reward());
    if (!scale.known()) {
      List<Observation> all = journal.latest(Journal.CAPACITY);
      if (scale.calibrate(all)) {
        contest.leader().start(all);
      }
      return;
    }
    season.record(observation.round(), scale.standardise(observation.reward()));
    contest.learn(observation, journal);
  }

  @Override
  public Action best() {
    return contest.leader().best();
  }

  @Override
  public double estimatedRegret(Draw draw) {
    return scale.unit() * contest.leader().shortfall(draw.action());
  }

  @Override
  public ModelLearner reshape(Space space) {
    AdaptiveLearner next = new AdaptiveLearner(space, twoPoint);
    Reshaping reshaping = new Reshaping(layout, next.layout);
    next.scale.copy(scale);
    journal
        .latest(Journal.CAPACITY)
        .forEach(seen -> reshaping.carry(seen).ifPresent(next.journal::add));
    Model model = contest.leader();
    List<Observation> since = next.journal.latest((int) Math.min(model.age(), Journal.CAPACITY));
    next.contest.leader().carry(model, reshaping, since);
    next.contest.countFrom(contest);
    return next;
  }

  @Override
  public ItemBelief belief(int item) {
    return insight().belief(item);
  }

  @Override
  public Estimate contribution(int item, double amount) {
    return insight().contribution(item, amount);
  }

  private Insight insight() {
    Model model = contest.leader();
    return new Insight(layout, model.belief(), model.best(), scale.unit());
  }

  @Override
  public long changesDetected() {
    return contest.changes();
  }

  @Override
  public void save(StateWriter out) {
    out.writeInt(VERSION);
    out.writeInt(absurdRun);
    scale.save(out);
    season.save(out);
    journal.save(out);
    contest.save(out);
  }
}
