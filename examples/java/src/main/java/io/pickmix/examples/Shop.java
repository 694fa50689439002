package io.pickmix.examples;

import io.pickmix.client.Action;
import io.pickmix.client.Decision;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.PickmixClient;
import io.pickmix.table.CsvWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The made-up shop of docs/guide.md, whose daily profit depends on what it spends on advertising.
 * {@code Shop HOST:PORT LEARNER DAYS} lets a learner run it, and {@code Shop history} generates the
 * guide's spreadsheet.
 */
public final class Shop {
  /** Sales rise with spending, ever more slowly, towards {@code ceiling}. */
  private record Channel(String name, double ceiling, double scale) {
    double profit(double spent) {
      return ceiling * (1 - StrictMath.exp(-spent / scale)) - spent;
    }
  }

  private static final List<Channel> OLD_CHANNELS =
      List.of(
          new Channel("search", 900, 200),
          new Channel("social", 500, 250),
          new Channel("video", 1300, 300),
          new Channel("radio", 300, 300),
          new Channel("flyers", 350, 100));
  private static final Channel NEW_CHANNEL = new Channel("podcasts", 1100, 200);
  private static final double PROFIT_WITHOUT_ADS = 800;
  private static final double NOISE = 80;

  private final Random random = new Random(1);

  private Shop() {}

  public static void main(String[] args) throws IOException {
    if (args.length == 1 && args[0].equals("history")) {
      new Shop().writeLastYear(new CsvWriter(System.out));
    } else if (args.length == 3 && args[2].matches("\\d{1,9}")) {
      try (PickmixClient client = PickmixClient.connect(args[0])) {
        new Shop().trade(client.learner(args[1]), Integer.parseInt(args[2]));
      }
    } else {
      System.err.println("usage: Shop HOST:PORT LEARNER DAYS, or Shop history");
      System.exit(2);
    }
  }

  private void trade(LearnerHandle learner, int days) {
    for (int day = 0; day < days; day++) {
      Decision decision = learner.decide();
      decision.observe(profit(decision.action()));
    }
    System.out.println("Traded for " + days + " days.");
  }

  private double profit(Action spending) {
    double profit = PROFIT_WITHOUT_ADS + NEW_CHANNEL.profit(spending.amount(NEW_CHANNEL.name()));
    for (Channel channel : OLD_CHANNELS) {
      profit += channel.profit(spending.amount(channel.name()));
    }
    return Math.round(100 * (profit + NOISE * random.nextGaussian())) / 100.0;
  }

  private void writeLastYear(CsvWriter csv) throws IOException {
    List<String> header = new ArrayList<>(List.of("date"));
    OLD_CHANNELS.forEach(channel -> header.add(channel.name()));
    header.add("reward");
    csv.row(List.of("Generated sample data: a made-up shop's advertising and profit by day"));
    csv.row(header);
    for (LocalDate day = LocalDate.of(2025, 1, 1); day.getYear() == 2025; day = day.plusDays(1)) {
      Action spending = habit();
      List<Object> row = new ArrayList<>(List.of(day));
      for (Channel channel : OLD_CHANNELS) {
        row.add(spending.isPicked(channel.name()) ? spending.amount(channel.name()) : "");
      }
      row.add(profit(spending));
      csv.row(row);
    }
  }

  /** Mostly search, social and radio, and now and then a trial of something else. */
  private Action habit() {
    Map<String, Double> picks = new HashMap<>();
    for (Channel channel : OLD_CHANNELS) {
      boolean usual = List.of("search", "social", "radio").contains(channel.name());
      if (random.nextDouble() < (usual ? 0.85 : 0.1)) {
        picks.put(channel.name(), 10.0 * (5 + random.nextInt(40)));
      }
    }
    return Action.of(picks);
  }
}
