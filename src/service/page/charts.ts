import Chart from "chart.js/auto";
import type { ProfileStatistics } from "../messages.ts";
import { element, say } from "./common.ts";

const BIN_EDGES = Array.from({ length: 17 }, (_, index) => (index - 8) * 20);

function chart(id: string, type: "line" | "bar"): Chart {
  const options = {
    animation: false as const,
    maintainAspectRatio: false,
    plugins: { legend: { display: false } },
  };
  return new Chart(element<HTMLCanvasElement>(id), { type, data: { datasets: [] }, options });
}

const [live, control, histogram] = [
  chart("live", "line"),
  chart("control", "line"),
  chart("histogram", "bar"),
];

function draw(target: Chart, values: number[], limits: number[] = [], guides: number[] = []): void {
  const labels = Array.from({ length: Math.max(values.length, 2) }, (_, index) => index + 1);
  const level = (borderColor: string) => (value: number) => ({
    data: labels.map(() => value),
    borderColor,
    borderDash: [6, 4],
    borderWidth: 1.5,
    pointRadius: 0,
  });
  const measured = { data: values, borderColor: "#1f4e79", backgroundColor: "#1f4e79" };
  target.data = {
    labels,
    datasets: [measured, ...limits.map(level("#b00020")), ...guides.map(level("#777777"))],
  };
  target.update();
}

export function showDeviations(deviationsHz: number[], limitHz: string | null): void {
  draw(live, deviationsHz, limitHz === null ? [] : [-Number(limitHz), Number(limitHz)]);
}

export function showStatistics({
  units,
  firstPassYield,
  shares,
  mean,
  stdDev,
  cpk,
}: ProfileStatistics): void {
  const percents = shares.map((share) => share * 100);
  const guides =
    mean === null || stdDev === null ? [] : [-3, 0, 3].map((k) => (mean + k * stdDev) * 100);
  draw(control, percents, [-100, 100], guides);
  const binOf = (percent: number): number =>
    Math.max(-160, Math.min(160, Math.round(percent / 20) * 20));
  const counts = BIN_EDGES.map(
    (bin) => percents.filter((percent) => binOf(percent) === bin).length,
  );
  histogram.data = {
    labels: BIN_EDGES.map((bin) => `${bin} %`),
    datasets: [{ data: counts, backgroundColor: "#1f4e79" }],
  };
  histogram.update();
  const share = firstPassYield === null ? "–" : `${(firstPassYield * 100).toFixed(1)} %`;
  element("yield").textContent =
    `${say("First-pass yield", "Выход годных")} ${share} (n = ${units}), Cpk ${cpk?.toFixed(2) ?? "–"}`;
}
