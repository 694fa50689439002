package io.pickmix.examples;

import io.pickmix.client.Action;
import io.pickmix.client.DecideOptions;
import io.pickmix.client.Decision;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.PickmixClient;
import io.pickmix.client.PickmixException;
import io.pickmix.client.Reward;
import io.pickmix.client.RoundSession;
import io.pickmix.client.SpaceBuilder;
import io.pickmix.client.SpecBuilder;
import io.pickmix.table.Column;
import io.pickmix.table.DecimalMark;
import io.pickmix.table.Row;
import io.pickmix.table.Table;
import io.pickmix.table.TableException;
import io.pickmix.table.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Replays a demand table, with a row a period and a column a site. Before it sees a period's
 * demand, the learner opens a few sites and gives each a capacity. A unit of demand served earns 1,
 * and a unit of capacity costs 0.3 whether it is used or not.
 */
public final class DemandPlanner {
  private static final int OPEN_SITES = 3;
  private static final double CAPACITY_COST = 0.3;
  private static final String USAGE =
      "usage: DemandPlanner HOST:PORT FILE [--decimal-mark point|comma]";

  /** Each site's demand, by period. */
  private final Map<String, double[]> demand = new LinkedHashMap<>();

  private final int periods;

  private DemandPlanner(Table table) {
    periods = table.rows().size();
    for (Column column : table.columns()) {
      if (isSite(column, table.rows())) {
        Column site = table.column(column.name()); // Refuses two columns of one name.
        demand.put(
            site.name(), table.rows().stream().mapToDouble(row -> demandAt(row, site)).toArray());
      } else {
        System.err.println("note: " + column + " is not a site");
      }
    }
    if (demand.isEmpty()) {
      throw table.error("needs a row for each period, and a column of numbers for each site");
    }
  }

  public static void main(String[] args) {
    boolean marked =
        args.length == 4 && (args[2] + " " + args[3]).matches("--decimal-mark (point|comma)");
    if (args.length != 2 && !marked) {
      System.err.println(USAGE);
      System.exit(2);
    }
    DecimalMark mark =
        marked ? DecimalMark.valueOf(args[3].toUpperCase(Locale.ROOT)) : DecimalMark.AUTO;
    try (PickmixClient client = PickmixClient.connect(args[0])) {
      Table table = new TableReader().decimalMark(mark).read(Path.of(args[1]));
      table.notices().forEach(notice -> System.err.println("note: " + notice));
      new DemandPlanner(table).run(client);
    } catch (IOException e) {
      System.err.println("cannot read " + args[1] + ": " + e.getClass().getSimpleName());
      System.exit(1);
    } catch (TableException | PickmixException | IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private void run(PickmixClient client) {
    SpaceBuilder space = new SpaceBuilder().maxPicks(Math.min(OPEN_SITES, demand.size()));
    // A site's peak stands for its size, which a planner would know.
    demand.forEach(
        (site, byPeriod) -> space.item(site, 0, Arrays.stream(byPeriod).reduce(1, Math::max)));
    LearnerHandle learner =
        client.create(
            "demand-" + UUID.randomUUID(), new SpecBuilder(space.build()).seed(1).build());

    double earned = 0;
    try (RoundSession session = client.session()) {
      Decision decision = session.decide(learner.name());
      for (int period = 0; period < periods; period++) {
        Map<String, Double> profits = profits(decision.action(), period);
        double profit = profits.values().stream().mapToDouble(Double::doubleValue).sum();
        earned += profit;
        Reward reward = Reward.of(profit).withItems(profits).withBest(bestProfit(period));
        decision = session.observeThenDecide(decision, reward, DecideOptions.defaults());
      }
      decision.cancel(); // The table has no period left for it.
    }

    System.out.printf("%d periods, %d sites. Mean profit a period:%n", periods, demand.size());
    print("the learner", earned / periods);
    print(
        "the best fixed plan, in hindsight",
        sumOfBest(demand.values().stream().mapToDouble(DemandPlanner::bestFixedProfit)));
    print(
        "knowing each period's demand",
        IntStream.range(0, periods).mapToDouble(this::bestProfit).sum() / periods);
    System.out.println("The learner's plan now, as capacities:");
    learner.best().picks().forEach(DemandPlanner::print);
    learner.delete();
  }

  private Map<String, Double> profits(Action plan, int period) {
    Map<String, Double> profits = new LinkedHashMap<>();
    demand.forEach(
        (site, byPeriod) -> {
          if (plan.isPicked(site)) {
            profits.put(site, profit(plan.amount(site), byPeriod[period]));
          }
        });
    return profits;
  }

  private double bestProfit(int period) {
    return sumOfBest(
        demand.values().stream().mapToDouble(site -> profit(site[period], site[period])));
  }

  /** The best fixed capacity is the one that demand exceeds just often enough to pay for it. */
  private static double bestFixedProfit(double[] site) {
    double[] sorted = Arrays.stream(site).sorted().toArray();
    double capacity = sorted[(int) ((1 - CAPACITY_COST) * sorted.length)];
    return Arrays.stream(site).map(wanted -> profit(capacity, wanted)).sum() / site.length;
  }

  private static double profit(double capacity, double wanted) {
    return Math.min(capacity, wanted) - CAPACITY_COST * capacity;
  }

  private static double sumOfBest(DoubleStream profits) {
    return -profits.map(profit -> -profit).sorted().limit(OPEN_SITES).sum();
  }

  /** Labels are not sites: text, an unnamed column, or a first column that only counts upwards. */
  private static boolean isSite(Column column, List<Row> rows) {
    if (column.name().isEmpty() || rows.stream().noneMatch(row -> row.isNumber(column))) {
      return false;
    }
    return column.index() > 0
        || IntStream.range(1, rows.size())
            .anyMatch(i -> rows.get(i).number(column) <= rows.get(i - 1).number(column));
  }

  private static double demandAt(Row row, Column site) {
    double wanted = row.number(site);
    if (wanted < 0) {
      throw row.error(site, "demand must not be negative, but is " + wanted);
    }
    return wanted;
  }

  private static void print(String label, double value) {
    System.out.printf(Locale.ROOT, "  %-36s %10.2f%n", label.replaceAll("\\p{Cc}", " "), value);
  }
}
