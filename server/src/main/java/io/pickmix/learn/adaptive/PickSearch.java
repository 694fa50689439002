package io.pickmix.learn.adaptive;

/**
 * Finds the best picks and amounts for given responses. It starts from the usual picks and from
 * those that a price on the budget suggests, keeps the best, and then swaps items while that helps.
 */
final class PickSearch {
  private static final int MAX_SWAPS = 4;

  private final Layout layout;
  private final Responses responses;
  private final PriceSearch prices;
  private final AmountSearch amounts;
  private final Picks under;
  private final Picks over;
  private final Picks trial;
  private final double[] worth;
  private final double[] presence;
  private double bestValue;

  PickSearch(Layout layout, Responses responses) {
    this.layout = layout;
    this.responses = responses;
    prices = new PriceSearch(layout);
    amounts = new AmountSearch(layout, responses);
    int capacity = layout.space().maxPicks();
    under = new Picks(capacity);
    over = new Picks(capacity);
    trial = new Picks(capacity);
    worth = new double[capacity];
    presence = new double[capacity];
  }

  /** Replaces the usual picks with the best that it finds. */
  void improve(Picks picks, Limits limits) {
    prices.search(responses, limits, picks, under, over);
    trial.copy(picks);
    picks.copy(under);
    bestValue = Double.NEGATIVE_INFINITY;
    consider(under, picks, limits);
    if (!over.hasItemsOf(under)) {
      consider(over, picks, limits);
    }
    if (!trial.hasItemsOf(under) && !trial.hasItemsOf(over)) {
      consider(trial, picks, limits);
    }
    int left = MAX_SWAPS;
    while (left > 0 && proposeSwap(picks, limits) && consider(trial, picks, limits)) {
      left--;
    }
  }

  /** Tunes a candidate's amounts, and keeps it if it is the best so far. */
  private boolean consider(Picks candidate, Picks best, Limits limits) {
    if (candidate.size() < limits.minPicks() || !amounts.tune(candidate, limits)) {
      return false;
    }
    double value = responses.total(candidate);
    if (value <= bestValue) {
      return false;
    }
    bestValue = value;
    best.copy(candidate);
    return true;
  }

  /** Sets the trial to the picks with the most promising item added, dropped or exchanged. */
  private boolean proposeSwap(Picks picks, Limits limits) {
    double slack = Math.max(0, limits.budget() - picks.spend());
    double most = 0;
    for (int pick = 0; pick < picks.size(); pick++) {
      int item = picks.item(pick);
      presence[pick] = responses.presence(item, picks.amount(pick));
      worth[pick] = responses.value(item, picks.amount(pick), responses.company(item, picks));
      if (picks.size() > limits.minPicks() && -worth[pick] > most) {
        most = -worth[pick];
        trial.copy(picks);
        trial.remove(pick);
      }
    }
    for (int item = 0; item < layout.items(); item++) {
      if (limits.excluded().get(item) || picks.contains(item)) {
        continue;
      }
      Axis axis = layout.amount(item);
      double company = responses.company(item, picks);
      if (picks.size() < limits.maxPicks() && axis.min() <= slack) {
        double amount = axis.floor(Math.min(prices.ask(item), slack));
        double gain = responses.value(item, amount, company);
        if (gain > most) {
          most = gain;
          trial.copy(picks);
          trial.add(item, amount);
        }
      }
      for (int pick = 0; pick < picks.size(); pick++) {
        double freed = slack + picks.amount(pick);
        double amount =
            axis.floor(
                slack > prices.ask(item) - picks.amount(pick) && slack > 1e-6 * freed
                    ? prices.ask(item)
                    : freed);
        double others = company - responses.synergy(item, picks.item(pick)) * presence[pick];
        double gain = responses.value(item, amount, others) - worth[pick];
        if (gain > most && amount <= freed) {
          most = gain;
          trial.copy(picks);
          trial.set(pick, item, amount);
        }
      }
    }
    return most > 0;
  }
}
