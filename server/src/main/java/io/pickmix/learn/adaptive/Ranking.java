package io.pickmix.learn.adaptive;

/** The few items with the highest scores among those offered, best first. */
final class Ranking {
  private final int[] items;
  private final double[] scores;
  private int size;

  Ranking(int capacity) {
    items = new int[capacity];
    scores = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  void offer(int item, double score) {
    if (size < items.length) {
      size++;
    } else if (size == 0 || score <= scores[size - 1]) {
      return;
    }
    int rank = size - 1;
    for (; rank > 0 && scores[rank - 1] < score; rank--) {
      items[rank] = items[rank - 1];
      scores[rank] = scores[rank - 1];
    }
    items[rank] = item;
    scores[rank] = score;
  }

  int size() {
    return size;
  }

  int item(int rank) {
    return items[rank];
  }

  double score(int rank) {
    return scores[rank];
  }
}
