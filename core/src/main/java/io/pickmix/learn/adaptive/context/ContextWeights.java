package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.gaussian.SparseVector;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A Gaussian belief about the weight of every basis function on every column of an action. Those in
 * the {@link JointLayout} are learned by a Kalman filter, and the others are {@link
 * IndependentWeights}.
 */
final class ContextWeights {
  private static final double LEVEL_VARIANCE = 25;

  private final ActionBasis columns;
  private final JointLayout layout;
  private final Belief belief;
  private final IndependentWeights independent;

  /** The prior variance of each joint weight, which stays when its term's is fitted anew. */
  private final double[] priors;

  // Scratch space.
  private final double[][] placed;
  private final SparseVector joint = new SparseVector();
  private final double[] drawn;
  private final float[] means;
  private final float[] variances;

  /** The prior belief about these functions' weights, which have their places and variances. */
  ContextWeights(ActionBasis columns, List<BasisFunction> functions, boolean blocked) {
    this.columns = columns;
    layout = new JointLayout(columns, functions, blocked);
    belief = new Belief(layout.bounds());
    independent = new IndependentWeights(columns);
    priors = new double[layout.size()];
    for (BasisFunction function : functions) {
      for (int group = 0; group < function.places.length; group++) {
        int end =
            function.places[group] == BasisFunction.INDEPENDENT ? 0 : columns.start(group + 1);
        for (int column = columns.start(group); column < end; column++) {
          priors[weight(function, column)] = function.term.variances[group];
        }
      }
    }
    priors[Layout.LEVEL] = LEVEL_VARIANCE;
    belief.reset(new double[priors.length], priors);
    placed = new double[columns.groups()][];
    Arrays.setAll(placed, group -> new double[layout.width(group)]);
    drawn = new double[priors.length];
    means = new float[columns.size()];
    variances = new float[columns.size()];
  }

  JointLayout layout() {
    return layout;
  }

  Belief belief() {
    return belief;
  }

  /** A view. */
  double[] priors() {
    return priors;
  }

  /** The joint weights' features in the last {@link #predict}; a view. */
  SparseVector jointFeatures() {
    return joint;
  }

  /** A weight's place in the joint belief, or -1. */
  int weight(BasisFunction function, int column) {
    int place = function.places[columns.group(column)];
    return place == BasisFunction.INDEPENDENT ? -1 : layout.start(column) + place;
  }

  double mean(BasisFunction function, int column) {
    int weight = weight(function, column);
    return weight < 0
        ? function.shifts[column] * variance(function, column)
        : belief.mean()[weight];
  }

  /** The variance of a weight while all others are known. */
  double variance(BasisFunction function, int column) {
    double prior = function.term.variances[columns.group(column)];
    return prior / (1 + prior * function.precisions[column]);
  }

  /** What the data say of each weight, which for a joint one is its marginal less its prior. */
  Relevance.Sites sites() {
    double[] marginals = belief.variances();
    return (function, column, out) -> {
      int weight = weight(function, column);
      if (weight < 0) {
        out[0] = function.precisions[column];
        out[1] = function.shifts[column];
      } else {
        boolean measured = marginals[weight] < 0.999 * priors[weight];
        out[0] = measured ? 1 / marginals[weight] - 1 / priors[weight] : 0;
        out[1] = belief.mean()[weight] / marginals[weight];
      }
    };
  }

  /** The expected value of an action's columns in a context. */
  double predict(Expansion context, SparseVector action) {
    place(context);
    joint.clear();
    for (int entry = 0; entry < action.size(); entry++) {
      int column = action.index(entry);
      double[] values = placed[columns.group(column)];
      for (int place = 0; place < values.length; place++) {
        if (values[place] != 0) {
          joint.append(layout.start(column) + place, values[place] * action.value(entry));
        }
      }
    }
    return independent.predict(context, action) + joint.dot(belief.mean());
  }

  /** The variance of the last prediction. */
  double doubt() {
    return belief.variance(joint) + independent.variance();
  }

  private void place(Expansion context) {
    for (double[] values : placed) {
      Arrays.fill(values, 0);
    }
    for (int i = 0; i < context.size(); i++) {
      int[] places = context.function(i).places;
      for (int group = 0; group < places.length; group++) {
        if (places[group] != BasisFunction.INDEPENDENT) {
          placed[group][places[group]] = context.value(i);
        }
      }
    }
  }

  /** Learns the error of the last prediction, whose {@link #doubt} has been asked for. */
  void update(Expansion context, double error, double doubt, double noise) {
    belief.clearGain();
    belief.update(error, noise + independent.variance());
    independent.update(context, error, doubt, noise);
  }

  /**
   * Moves the means as if a reward that was learned had been higher by this much. The last
   * prediction must be that round's.
   */
  void amend(Expansion context, double change, double noise) {
    independent.amend(context, change / (noise + doubt()));
    belief.amend(joint, change, noise + independent.variance());
  }

  /** Each column's expected coefficient in a context, as a new array. */
  double[] fold(Expansion context, double noise) {
    place(context);
    independent.fold(context, noise, means, variances);
    return sum(belief.mean());
  }

  /** Draws each column's coefficient in the context last folded, this much nearer to the mean. */
  double[] sample(UniformRandomProvider random, double spread) {
    belief.sample(random, spread, drawn);
    double[] coefficients = sum(drawn);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (int column = 1; column < coefficients.length; column++) {
      coefficients[column] += spread * Math.sqrt(variances[column]) * normal.sample();
    }
    return coefficients;
  }

  private double[] sum(double[] weights) {
    double[] coefficients = new double[means.length];
    for (int column = 1; column < coefficients.length; column++) {
      double[] values = placed[columns.group(column)];
      int start = layout.start(column);
      double sum = means[column];
      for (int place = 0; place < values.length; place++) {
        sum += values[place] * weights[start + place];
      }
      coefficients[column] = sum;
    }
    return coefficients;
  }

  void save(StateWriter out) {
    out.writeDoubles(priors);
    belief.save(out);
  }

  void restore(StateReader in) {
    in.readDoubles(priors);
    belief.restore(in);
  }
}
