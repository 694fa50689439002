package io.pickmix.learn.adaptive.search;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.ItemSurface;
import io.pickmix.learn.adaptive.model.Picks;
import java.util.Arrays;

/**
 * What the items bring, alone and together, on a surface.
 *
 * <p>Two picks add their synergy times the presence of each. An item's <em>interaction</em> is what
 * all the other picks would add to it if it were fully present.
 */
final class Interactions {
  private final Coordinates coordinates;
  private ItemSurface surface = (item, unit) -> 0;
  private boolean paired;
  private double commonSynergy;

  Interactions(Coordinates coordinates) {
    this.coordinates = coordinates;
  }

  void set(ItemSurface items) {
    surface = items;
    paired = items.paired();
    commonSynergy = items.commonSynergy();
  }

  /** Whether particular pairs of items matter. */
  boolean paired() {
    return paired;
  }

  /** What the item brings at this amount, given its interaction. */
  double value(int item, double amount, double interaction) {
    double unit = coordinates.amount(item).toUnit(amount);
    return surface.value(item, unit) + interaction * ItemSurface.presence(unit);
  }

  /** Writes the same for every item, at amounts scaled to [-1, 1]. */
  void values(double[] units, double[] interactions, double[] out) {
    surface.values(units, out);
    for (int item = 0; item < out.length; item++) {
      out[item] += interactions[item] * ItemSurface.presence(units[item]);
    }
  }

  /** How fully a pick takes part in overlaps, from 0 to 1. */
  double presence(Picks picks, int pick) {
    return ItemSurface.presence(coordinates.amount(picks.item(pick)).toUnit(picks.amount(pick)));
  }

  /** What two fully present items bring beyond their sum; negative if they overlap. */
  double synergy(int one, int other) {
    return commonSynergy + (paired ? surface.pairSynergy(one, other) : 0);
  }

  /** Writes the interaction of each pick, in the order of the picks. */
  void ofPicks(Picks picks, double[] out) {
    double all = totalPresence(picks);
    for (int pick = 0; pick < picks.size(); pick++) {
      out[pick] =
          commonSynergy * (all - presence(picks, pick)) + fromPairs(picks.item(pick), picks);
    }
  }

  /**
   * Writes the interaction of every item.
   *
   * @param staying the share of the picks that would stay if an item joined them
   */
  void ofItems(Picks picks, double staying, double[] out) {
    double all = totalPresence(picks);
    Arrays.fill(out, staying * commonSynergy * all);
    for (int pick = 0; paired && pick < picks.size(); pick++) {
      double share = staying * presence(picks, pick);
      int other = picks.item(pick);
      for (int item = 0; item < out.length; item++) {
        out[item] += item == other ? 0 : share * surface.pairSynergy(item, other);
      }
    }
    for (int pick = 0; pick < picks.size(); pick++) {
      int item = picks.item(pick);
      out[item] = commonSynergy * (all - presence(picks, pick)) + fromPairs(item, picks);
    }
  }

  private double totalPresence(Picks picks) {
    double sum = 0;
    for (int pick = 0; pick < picks.size(); pick++) {
      sum += presence(picks, pick);
    }
    return sum;
  }

  private double fromPairs(int item, Picks picks) {
    double sum = 0;
    for (int pick = 0; paired && pick < picks.size(); pick++) {
      if (picks.item(pick) != item) {
        sum += surface.pairSynergy(item, picks.item(pick)) * presence(picks, pick);
      }
    }
    return sum;
  }
}
