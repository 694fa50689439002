// One uPlot chart in the page's style, with a legend, a tooltip, and words for when it has no data.

import { dashes, element, fill, nameLabel, swatch } from "./dom.js";
import { among, number, ticks } from "./format.js";
import { themeColour } from "./theme.js";

/**
 * @typedef {(number | null)[]} Values
 *
 * @typedef {object} Line
 * @property {string} name
 * @property {string} colour as #rrggbb
 * @property {Values} values
 * @property {Values} [told] what the tooltip gives, if not the values that are drawn
 * @property {"dashed" | "filled" | "dots"} [style]
 * @property {[Values, Values]} [band] its lower and upper edge
 *
 * @typedef {object} Marks upright lines
 * @property {string} [name] for the legend
 * @property {number[]} at
 * @property {string} colour
 * @property {boolean} [short] solid, and only at the foot of the plot
 *
 * @typedef {object} Axis the level one
 * @property {(x: number) => string} describe heads the tooltip
 * @property {(values: number[]) => string[]} [label]
 * @property {"dates" | "powers"} [ticks] on dates, for seconds since the epoch, or on whole powers, for logarithms
 * @property {[number, number]} [range]
 *
 * @typedef {object} Picture
 * @property {number[]} x in rising order
 * @property {Axis} axis
 * @property {Line[]} lines those without a value are left out
 * @property {string} empty shown when no line is left
 * @property {boolean[]} [gaps] the points at which lines break, where otherwise they pass over a missing value
 * @property {boolean} [stacked]
 * @property {Marks[]} [marks]
 * @property {[number, number]} [range] of the upright axis
 * @property {(value: number) => string} [format] of a value in the tooltip
 * @property {(values: number[]) => string[]} [labelY] in place of the frame's
 *
 * @typedef {object} Frame
 * @property {number} height
 * @property {(values: number[]) => string[]} [labelY]
 * @property {boolean} [legend] shown unless false
 * @property {boolean} [fromZero] the upright axis includes 0
 */

const FONT = `11px ${getComputedStyle(document.body).fontFamily}`;
/** Steps between ticks, in logarithms. The fractions serve a range of less than a power or two. */
const POWER_STEPS = [0.001, 0.01, 0.1, 0.25, 1, 2, 3, 5, 10, 20, 50, 100];
/** The pixels between a tooltip and the edge of the screen. */
const EDGE = 4;
const NARROWEST_LINE = 3;

export class Plot {
  #box;
  #frame;
  #legend = element("ul", "legend");
  #tooltip = element("ul", "tooltip");
  #observer = new ResizeObserver(() => this.#chart?.setSize(this.#size()));
  /** @type {uPlot | null} */
  #chart = null;
  /** @type {Picture} */
  #picture = { x: [], axis: { describe: number }, lines: [], empty: "" };
  #layout = "";

  /**
   * @param {HTMLElement} box
   * @param {Frame} frame
   */
  constructor(box, frame) {
    this.#box = box;
    this.#frame = frame;
    this.#observer.observe(box);
  }

  /** @param {Picture} picture */
  show(picture) {
    const lines = picture.lines.filter((line) => line.values.some((value) => value !== null));
    this.#picture = { ...picture, lines };
    // Building a chart anew would drop the pointer's place, so it is done only when lines change.
    const layout = JSON.stringify([
      lines.map((line) => [line.name, line.colour, line.style, Boolean(line.band)]),
      picture.stacked, picture.empty, picture.axis.ticks, themeColour("line"),
    ]);
    if (layout === this.#layout) {
      this.#chart?.setData(this.#data());
    } else {
      this.#layout = layout;
      this.#build();
    }
    this.#fillLegend();
  }

  destroy() {
    this.#observer.disconnect();
    this.#chart?.destroy();
  }

  #build() {
    const { lines, empty } = this.#picture;
    this.#chart?.destroy();
    this.#chart = null;
    if (lines.length === 0) {
      this.#box.replaceChildren(element("p", "empty note", empty));
      return;
    }
    this.#box.replaceChildren();
    this.#chart = new uPlot(this.#options(), this.#data(), this.#box);
    this.#tooltip.hidden = true;
    this.#chart.over.append(this.#tooltip);
    if (this.#frame.legend !== false) {
      this.#box.append(this.#legend);
    }
  }

  #fillLegend() {
    const { x, lines, marks = [] } = this.#picture;
    const inView = marks.filter(({ at }) => at.some((place) => x[0] <= place && place <= x[x.length - 1]));
    fill(this.#legend, [
      ...lines.map(({ name, colour }) => element("li", "", swatch(colour), nameLabel(name))),
      ...inView.flatMap(({ name, colour }) => (name ? element("li", "", dashes(colour), nameLabel(name)) : [])),
    ]);
  }

  #size() {
    return { width: this.#box.clientWidth, height: this.#frame.height };
  }

  /** @returns {uPlot.AlignedData} the lines, then the edges of their bands */
  #data() {
    const { x, lines, stacked, gaps = [] } = this.#picture;
    const totals = x.map(() => 0);
    const heights = lines.map(({ values }) => (stacked ? values.map((value, i) => (totals[i] += value ?? 0)) : values));
    const series = [...heights, ...lines.flatMap((line) => line.band ?? [])];
    // uPlot breaks a line at null, and passes over undefined.
    return [x, ...series.map((values) => values.map((value, i) => (gaps[i] ? null : value ?? undefined)))];
  }

  /** @returns {uPlot.Options} */
  #options() {
    const { lines, stacked, axis } = this.#picture;
    /** @type {uPlot.Series[]} */
    const series = [{}];
    /** @type {uPlot.Band[]} */
    const bands = [];
    for (const { colour, style } of lines) {
      if (stacked && series.length > 1) {
        bands.push({ series: [series.length, series.length - 1] });
      }
      series.push({
        stroke: stacked ? themeColour("card") : colour,
        width: stacked ? 0.5 : style === "dashed" ? 1.5 : 2,
        dash: style === "dashed" ? [4 * devicePixelRatio, 3 * devicePixelRatio] : undefined,
        fill: stacked ? `${colour}d8` : style === "filled" ? `${colour}22` : undefined,
        points: { show: false, fill: colour, size: 5, width: 0, filter: lonePoints },
        ...(style === "dots" && { paths: () => null, points: { show: true, size: 5, width: 0, fill: `${colour}a0` } }),
      });
    }
    for (const { colour } of lines.filter((line) => line.band)) {
      bands.push({ series: [series.length + 1, series.length], fill: `${colour}2e` });
      const edge = { stroke: "transparent", points: { show: false } };
      series.push({ ...edge }, { ...edge });
    }
    return {
      ...this.#size(),
      series,
      bands,
      axes: this.#axes(),
      padding: [8, 22, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      scales: {
        x: { time: axis.ticks === "dates", range: (_, min, max) => this.#rangeX(min, max) },
        y: { range: (_, min, max) => this.#rangeY(min, max) },
      },
      hooks: { draw: [(chart) => this.#drawMarks(chart)], setCursor: [(chart) => this.#point(chart)] },
    };
  }

  /** @returns {uPlot.Axis[]} */
  #axes() {
    const shared = { font: FONT, stroke: themeColour("muted"), ticks: { show: false }, gap: 4 };
    const { labelY = ticks } = this.#frame;
    return [
      {
        ...shared,
        size: 22,
        space: this.#picture.axis.ticks === "dates" ? 58 : 68,
        grid: { show: false },
        values: (_, values) => (this.#picture.axis.label ?? ticks)(values),
        ...(this.#picture.axis.ticks === "powers" && { incrs: POWER_STEPS, space: 40 }),
      },
      {
        ...shared,
        space: 22,
        size: (_, labels) => 12 + 6.5 * Math.max(3, ...(labels ?? []).map((label) => label.length)),
        grid: { stroke: themeColour("line"), width: 1 },
        values: (_, values) => (this.#picture.labelY ?? labelY)(values),
      },
    ];
  }

  /**
   * @param {number} min
   * @param {number} max
   * @returns {uPlot.Range.MinMax}
   */
  #rangeX(min, max) {
    const { axis, x } = this.#picture;
    const [low, high] = axis.range ?? (x[0] === x.at(-1) ? [x[0], x[0]] : [min, max]);
    return low < high ? [low, high] : [low - 1, high + 1];
  }

  /**
   * @param {number} min
   * @param {number} max
   * @returns {uPlot.Range.MinMax}
   */
  #rangeY(min, max) {
    if (this.#picture.range) {
      return this.#picture.range;
    }
    const [low, high] = this.#frame.fromZero ? [Math.min(0, min), Math.max(0, max)] : [min, max];
    const margin = 0.06 * (high - low) || Math.abs(high) / 10 || 1;
    return [low === 0 ? 0 : low - margin, high + margin];
  }

  /** @param {uPlot} chart */
  #drawMarks({ ctx, bbox, valToPos }) {
    ctx.save();
    for (const { at, colour, short } of this.#picture.marks ?? []) {
      ctx.strokeStyle = colour;
      ctx.lineWidth = (short ? 2 : 1) * devicePixelRatio;
      ctx.setLineDash(short ? [] : [3 * devicePixelRatio, 3 * devicePixelRatio]);
      const foot = bbox.top + bbox.height;
      for (const mark of at) {
        const left = Math.round(valToPos(mark, "x", true));
        if (left >= bbox.left - 1 && left <= bbox.left + bbox.width + 1) {
          ctx.beginPath();
          ctx.moveTo(left, short ? foot - 8 * devicePixelRatio : bbox.top);
          ctx.lineTo(left, foot);
          ctx.stroke();
        }
      }
    }
    ctx.restore();
  }

  /** @param {uPlot} chart */
  #point({ cursor: { idx, left = 0 }, over }) {
    const { x, axis, lines, stacked, format, gaps = [] } = this.#picture;
    this.#tooltip.hidden = idx === null || idx === undefined || idx >= x.length || Boolean(gaps[idx]);
    if (idx === null || idx === undefined || this.#tooltip.hidden) {
      return;
    }
    const rows = lines.flatMap(({ name, colour, values, told = values }) =>
      told[idx] === null || (stacked && told[idx] === 0)
        ? []
        : [element("li", "", swatch(colour), nameLabel(name), element("b", "", (format ?? among(told))(told[idx])))]);
    this.#tooltip.replaceChildren(element("li", "note", axis.describe(x[idx])), ...rows);
    this.#placeTooltip(over, left);
  }

  /**
   * Beside the pointer, on the side that has more room, and in any case on the screen.
   * @param {HTMLElement} over
   * @param {number} pointer from its left edge
   */
  #placeTooltip(over, pointer) {
    const { left, top } = over.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height, style } = this.#tooltip;
    const { clientWidth, clientHeight } = document.documentElement;
    const beside = pointer > over.clientWidth / 2 ? pointer - 10 - width : pointer + 10;
    style.left = `${Math.max(EDGE - left, Math.min(beside, clientWidth - EDGE - width - left))}px`;
    style.top = `${Math.max(EDGE - top, Math.min(0, clientHeight - EDGE - height - top))}px`;
  }
}

/**
 * The points of a line's stretches that are too short to be seen, and so are drawn as dots.
 * @param {uPlot} chart
 * @param {number} series
 */
function lonePoints({ data, valToPos }, series) {
  const stretches = [/** @type {number[]} */ ([])];
  Array.from(data[series]).forEach((value, point) => {
    if (value === null) {
      stretches.push([]);
    } else if (value !== undefined) {
      stretches[stretches.length - 1].push(point);
    }
  });
  const left = (/** @type {number} */ point) => valToPos(data[0][point], "x");
  return stretches.filter((points) => left(points[points.length - 1]) - left(points[0]) < NARROWEST_LINE).flat();
}
