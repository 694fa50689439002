// What the routes under api/ answer. A learner is in the JSON form of the contract's messages.

type Values = (number | null)[];

interface Estimate {
  value: number;
  standardDeviation: number;
}

interface Stats {
  decisions: string;
  observations: string;
  imported: string;
  pending: string;
  rewardSum: number;
  regret?: number;
  estimatedRegret?: number;
}

interface LearnerSummary {
  name: string;
  stats: Stats;
}

interface ItemInsight {
  item: string;
  contribution: Estimate;
  bestAmount?: Estimate;
  curve: { amount: number; contribution: Estimate }[];
}

interface Learner extends LearnerSummary {
  createTime: string;
  spec: {
    goal: string;
    space: { maxPicks: number; knobs: { range: { min: number; max: number } }[]; budget?: { total: number; spendAll: boolean } };
  };
  best?: { picks: { item: string; amount: number }[]; knobs: Record<string, number> };
  insight?: { items: ItemInsight[]; changes: { round: string; time: string }[] };
  tuning?: { variant: string };
  lift?: { estimate?: number; lower?: number; upper?: number; confidence: number };
}

interface PickHistory {
  name: string;
  share: number[];
  amount: number[];
}

interface Timeline {
  rounds: number[];
  reward: Values;
  best: Values;
  baseline: Values;
  regret: Values;
  estimatedRegret: Values;
  lift: Values;
  items: PickHistory[];
  otherItems: PickHistory | null;
  knobs: { name: string; values: Values }[];
}

interface LearnerReport {
  learner: Learner;
  itemCount: number;
  knobCount: number;
  hasAmounts: boolean;
  timeline: Timeline;
}

interface NodeSample {
  secondsAgo: number;
  roundsPerSecond: number;
  decide: { median: number; p99: number } | null;
  observe: { median: number; p99: number } | null;
}
