package io.pickmix.learn.adaptive.regression.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects the weights that the blocks declare, in order. */
final class Weights {
  private final List<Weight> all = new ArrayList<>();
  private final BitSet idle = new BitSet();
  private final Map<WeightGroup, Double> active = new EnumMap<>(WeightGroup.class);

  /** Adds a weight, whose meaning the group and these parts fix, and returns its place. */
  int add(WeightGroup group, Object... meaning) {
    all.add(new Weight(Weight.key(group.name(), Weight.key(meaning)), group));
    return all.size() - 1;
  }

  /** Notes about how many of some groups' features are not zero in one action. */
  void expectActive(double features, WeightGroup... groups) {
    for (WeightGroup group : groups) {
      active.put(group, features);
    }
  }

  int size() {
    return all.size();
  }

  Weight get(int weight) {
    return all.get(weight);
  }

  double active(WeightGroup group) {
    return Math.max(1, active.getOrDefault(group, 1.0));
  }

  /**
   * Notes whether the weight last added has a feature that differs between the actions that may be
   * played.
   */
  void variesIf(boolean varies) {
    idle.set(all.size() - 1, !varies);
  }

  boolean varies(int weight) {
    return !idle.get(weight);
  }
}
