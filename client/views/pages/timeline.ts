// The run from its start to the furthest that it has been: a slider over a chart of call depth, input and output.
import type { Picture } from "../../../debug-adapter/picture-data";
import { count } from "../../../text/words";
import { element, labelled, send, shape } from "./dom";
import type { MachineMove } from "./messages";

const HEIGHT = 28;
/** The bands at the top and the bottom, for input and for output. */
const BAND = 5;

function button(move: MachineMove, label: string, icon: string): HTMLButtonElement {
  const picture = shape("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, shape("path", { d: icon }));
  const node = labelled(element("button", /instruction/i.test(move) ? "by-instruction" : "", picture), label);
  node.addEventListener("click", () => send({ type: "move", move }));
  return node;
}

const slider = Object.assign(element("input", "slider"), { type: "range", min: "0" });
slider.setAttribute("aria-label", "Timeline");
const chart = shape("svg", { class: "chart", preserveAspectRatio: "none", "aria-hidden": "true" });
const faultMark = element("span", "fault-mark", "✕");
faultMark.setAttribute("aria-hidden", "true");
const time = element("span", "time");
let isDragging = false;

export const timeline = element(
  "div",
  "timeline",
  button("backStatement", "Back one statement (Shift+Left)", "M8 3 3 8l5 5M13 3 8 8l5 5"),
  button("backInstruction", "Back one instruction (Left)", "M10.5 3l-5 5 5 5"),
  element("div", "track", chart, faultMark, slider),
  button("instruction", "Forward one instruction (Right)", "M5.5 3l5 5-5 5"),
  button("statement", "Forward one statement (Shift+Right)", "M3 3l5 5-5 5M8 3l5 5-5 5"),
  time,
);

const briefly = (steps: number) =>
  steps.toLocaleString("en", steps < 100_000 ? {} : { notation: "compact", maximumSignificantDigits: 3 });

export function drawTimeline({
  steps,
  frontier,
  records,
  timeline: { interval, periods, endsInFault },
}: Picture): void {
  const deepest = Math.max(2, ...periods.map(({ depth }) => depth));
  const yOf = (depth: number) => HEIGHT - BAND - ((HEIGHT - 2 * BAND - 1) * (depth + 0.25)) / (deepest + 0.25);
  const skyline = periods.map(({ depth }) => `V${yOf(depth)}h1`).join("");
  const ticks = (kind: "hasInput" | "hasOutput", top: number) =>
    periods.map((period, index) => (period[kind] ? `M${index + 0.5} ${top}v${BAND}` : "")).join("");
  chart.setAttribute("viewBox", `0 0 ${Math.max(1, frontier) / interval} ${HEIGHT}`);
  chart.replaceChildren(
    shape("path", { class: "depth", d: `M0 ${HEIGHT - BAND}${skyline}V${HEIGHT - BAND}z` }),
    shape("path", { class: "tick input", d: ticks("hasInput", 0) }),
    shape("path", { class: "tick printed", d: ticks("hasOutput", HEIGHT - BAND) }),
  );
  faultMark.hidden = !endsInFault;

  slider.max = `${frontier}`;
  if (!isDragging) slider.value = `${steps}`;
  const moment = `Instruction ${steps.toLocaleString("en")} of ${frontier.toLocaleString("en")}`;
  const depth = `${count(records.at(-1)?.depth ?? 0, "call")} deep`;
  slider.setAttribute("aria-valuetext", `${moment}, ${depth}${endsInFault ? ". The run ends in a fault" : ""}`);
  slider.title = `${moment}. The height is the call depth, with input above and output below.`;
  time.textContent = `${briefly(steps)} / ${briefly(frontier)}`;
}

slider.addEventListener("input", () => send({ type: "seek", steps: Number(slider.value) }));
for (const event of ["pointerdown", "pointerup", "pointercancel"])
  slider.addEventListener(event, () => {
    isDragging = event === "pointerdown";
  });
