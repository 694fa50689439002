package io.pickmix.learn.adaptive.response;

import io.pickmix.learn.adaptive.response.data.Adstock;
import io.pickmix.learn.adaptive.response.data.Amounts;
import io.pickmix.learn.adaptive.response.data.Regressor;
import org.jspecify.annotations.Nullable;

/** An item's regressor under each adstock and shape, each worked out when it is first needed. */
final class Exposure {
  private final Amounts amounts;
  private final int item;
  private final int[] rows;

  /** By lag and then by row: what the item got that many periods earlier. */
  private final double[][] lagged = new double[Adstock.REACH][];

  private final @Nullable Stock[] stocks = new Stock[Adstock.ALL.size()];

  /** What was at work in each row under one adstock, and its regressors by shape. */
  private static final class Stock {
    private final double[] amounts;
    private final double[] roots;
    private final @Nullable Regressor[] regressors = new Regressor[Saturation.ALL.size()];

    Stock(double[] amounts) {
      this.amounts = amounts;
      roots = new double[amounts.length];
      for (int row = 0; row < roots.length; row++) {
        roots[row] = Math.sqrt(amounts[row]);
      }
    }

    Regressor under(int shape) {
      Regressor regressor = regressors[shape];
      if (regressor == null) {
        regressor = Regressor.centring(Saturation.ALL.get(shape).at(amounts, roots));
        regressors[shape] = regressor;
      }
      return regressor;
    }
  }

  /**
   * Prepares an item.
   *
   * @param rows the period of each row, or {@link CurveRegression#NOTHING_SPENT}
   */
  Exposure(Amounts amounts, int item, int[] rows) {
    this.amounts = amounts;
    this.item = item;
    this.rows = rows;
  }

  Regressor under(int adstock, int shape) {
    Stock stock = stocks[adstock];
    if (stock == null) {
      stock = new Stock(Adstock.ALL.get(adstock).spread(rows.length, this::lagged));
      stocks[adstock] = stock;
    }
    return stock.under(shape);
  }

  private double[] lagged(int lag) {
    if (lagged[lag] == null) {
      lagged[lag] = amounts.lagged(item, rows, lag);
    }
    return lagged[lag];
  }
}
