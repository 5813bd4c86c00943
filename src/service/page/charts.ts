import Chart, { type ChartDataset } from "chart.js/auto";
import type { ProfileStatistics, Progress } from "../messages.ts";
import { element, fixed, language, say } from "./common.ts";

const [BLUE, RED, GREY] = ["#1f5c99", "#b00020", "#66707a"];
const MAX_SHOWN_READINGS = 300;
const MAX_SHOWN_UNITS = 100;
const BIN_PERCENT = 10;
/** Whatever lies further out is counted in the last bin. */
const HISTOGRAM_REACH_PERCENT = 150;

type Point = { x: number; y: number };
type Series = ChartDataset<"line" | "bar", Point[]>;

function chart(id: string, x: object, y: object): Chart<"line" | "bar", Point[]> {
  return new Chart<"line" | "bar", Point[]>(element<HTMLCanvasElement>(id), {
    type: "line",
    data: { datasets: [] },
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: language,
      plugins: { legend: { display: false } },
      scales: { x: { type: "linear", offset: false, grid: { display: false }, ...x }, y },
    },
  });
}

const COUNTING = { bounds: "data", ticks: { precision: 0, maxRotation: 0 } };
const live = chart("live", COUNTING, { grace: "10%" });
const control = chart("control", COUNTING, { grace: "10%" });
const histogram = chart(
  "histogram",
  { min: -HISTOGRAM_REACH_PERCENT, max: HISTOGRAM_REACH_PERCENT, ticks: { stepSize: 50 } },
  { beginAtZero: true, ticks: { precision: 0 } },
);

function draw(target: typeof live, datasets: Series[]): void {
  target.data.datasets = datasets;
  target.update();
}

/** Limits are solid and red, guides dashed and grey. */
function rule(data: Point[], isLimit = true): Series {
  const style = isLimit ? { borderColor: RED } : { borderColor: GREY, borderDash: [5, 4] };
  return { type: "line", data, borderWidth: 1.5, pointRadius: 0, stepped: "middle", ...style };
}

function measured(data: Point[], isBeyond: (point: Point, index: number) => boolean): Series {
  const beyond = data.map(isBeyond);
  return {
    type: "line",
    data,
    borderColor: BLUE,
    borderWidth: 1.5,
    pointStyle: beyond.map((is) => (is ? "triangle" : "circle")),
    pointRadius: beyond.map((is) => (is ? 5 : 2.5)),
    pointBackgroundColor: beyond.map((is) => (is ? RED : BLUE)),
    pointBorderWidth: 0,
  };
}

/** Each reading keeps its own limit, since the points of a run differ in theirs. */
let readings: (Point & { limitHz: number })[] = [];

export function clearDeviations(): void {
  readings = [];
  draw(live, []);
}

export function addDeviations({ deviationsHz, limitHz }: Progress): void {
  const firstX = (readings.at(-1)?.x ?? 0) + 1;
  const limit = { limitHz: Number(limitHz ?? Number.NaN) };
  const added = deviationsHz.map((y, index) => ({ x: firstX + index, y, ...limit }));
  readings = [...readings, ...added].slice(-MAX_SHOWN_READINGS);
  // One reading alone would give the limit no length.
  const span =
    readings.length > 1 ? readings : readings.flatMap((only) => [only, { ...only, x: 2 }]);
  const limitLine = (sign: number): Series =>
    rule(span.map(({ x, limitHz: hz }) => ({ x, y: sign * hz })));
  const isBeyond = ({ y }: Point, index: number): boolean =>
    Math.abs(y) > (readings[index]?.limitHz ?? Infinity);
  draw(live, [measured(readings, isBeyond), limitLine(1), limitLine(-1)]);
}

export function showStatistics(statistics: ProfileStatistics | undefined): void {
  const { units, firstPassYield = null, cpk = null } = statistics ?? {};
  element("yield").textContent =
    firstPassYield === null ? "–" : `${fixed(firstPassYield * 100, 1)} %`;
  element("units").textContent = units === undefined ? "–" : String(units);
  element("cpk").textContent = cpk === null ? "–" : fixed(cpk, 2);
  draw(control, statistics ? controlSeries(statistics) : []);
  draw(histogram, statistics ? histogramSeries(statistics) : []);
}

function controlSeries({ shares, mean, controlLimits }: ProfileStatistics): Series[] {
  const points = shares
    .map((share, index) => ({ x: index + 1, y: share * 100 }))
    .slice(-MAX_SHOWN_UNITS);
  const ends = [points[0]?.x ?? 1, Math.max(shares.length, 2)];
  const level = (share: number): Point[] => ends.map((x) => ({ x, y: share * 100 }));
  const guides = controlLimits && mean !== null ? [...controlLimits, mean] : [];
  return [
    { ...measured(points, ({ y }) => Math.abs(y) > 100), label: say("% of the limit", "% нормы") },
    ...[-1, 1].map((share) => rule(level(share))),
    ...guides.map((share) => rule(level(share), false)),
  ];
}

/** The limits lie on edges of bins, so that no bar mixes good units with bad ones. */
function histogramSeries({ shares }: ProfileStatistics): Series[] {
  const counts = new Map<number, number>();
  for (let x = BIN_PERCENT / 2; x < HISTOGRAM_REACH_PERCENT; x += BIN_PERCENT)
    counts.set(x, 0).set(-x, 0);
  for (const share of shares) {
    const percent = Math.min(Math.abs(share) * 100, HISTOGRAM_REACH_PERCENT);
    const bin = Math.max(1, Math.ceil(percent / BIN_PERCENT));
    const x = (share < 0 ? -1 : 1) * (bin - 0.5) * BIN_PERCENT;
    counts.set(x, (counts.get(x) ?? 0) + 1);
  }
  const data = [...counts].map(([x, y]) => ({ x, y }));
  const top = Math.max(...counts.values()) + 1;
  const backgroundColor = data.map(({ x }) => (Math.abs(x) > 100 ? RED : BLUE));
  return [
    ...[-100, 100].map((x) => rule([0, top].map((y) => ({ x, y })))),
    { type: "bar", data, backgroundColor, categoryPercentage: 1 },
  ];
}
