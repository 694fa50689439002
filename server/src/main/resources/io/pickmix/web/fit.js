// The rewards of the latest rounds, against what today's model expects of them.

import { find, setHeadline } from "./dom.js";
import { among, counted, number } from "./format.js";
import { Plot } from "./plot.js";
import { NEUTRAL, themeColour } from "./theme.js";

const card = find("#fit");
const plot = new Plot(find(".plot", card), { height: 140 });

/**
 * @param {Learner} learner
 * @param {RecentRound[]} rounds
 */
export function showFit({ insight }, rounds) {
  card.hidden = !insight;
  const pairs = rounds
    .flatMap(({ round, predicted }) => (Number.isFinite(predicted?.value) ? [{ predicted: Number(predicted?.value), actual: round.reward }] : []))
    .sort((a, b) => a.predicted - b.predicted);
  const error = pairs.reduce((sum, { predicted, actual }) => sum + Math.abs(actual - predicted), 0) / pairs.length;
  const x = pairs.map(({ predicted }) => predicted);
  const room = (x[x.length - 1] - x[0]) / 30;
  setHeadline(card, number(error), pairs.length > 0 ? `mean error over ${counted(pairs.length, "round")}` : "");
  plot.show({
    x,
    axis: { describe: (predicted) => `predicted ${among(x)(predicted)}`, range: [x[0] - room, x[x.length - 1] + room] },
    empty: "The model has no prediction for a recent round.",
    lines: [
      { name: "actual, by predicted", colour: themeColour("accent"), style: "dots", values: pairs.map(({ actual }) => actual) },
      { name: "a perfect fit", colour: NEUTRAL, style: "dashed", values: x },
    ],
  });
}
