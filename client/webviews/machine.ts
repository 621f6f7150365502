// The Machine view's page.
import type { Picture } from "../../debug-adapter/extensions";
import { assignLanes, drawArrows, gutterWidth } from "./arrows";
import { activatable, element, host, labelled, listen, shape, withArrowKeys } from "./dom";
import type { FromMachineView, MachineMove, MachineViewState } from "./messages";
import { recordCards } from "./records";

const send = (message: FromMachineView) => host.postMessage(message);

const NOTICES = {
  idle: "Set a breakpoint and press F5. The stack appears here when the program stops.",
  running: "Running…",
  stopped: "",
  ended: "The run has ended. This was its last stop.",
};

function button(move: MachineMove, label: string, icon: string): HTMLButtonElement {
  const node = labelled(
    element("button", "", shape("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, shape("path", { d: icon }))),
    label,
  );
  node.addEventListener("click", () => send({ type: "move", move }));
  return node;
}

const slider = labelled(
  Object.assign(element("input", "slider"), { type: "range", min: "0" }),
  "Timeline, in instructions",
);
const time = element("span", "time");
const timeline = element(
  "div",
  "timeline",
  button("backStatement", "Back one statement (Shift+Left)", "M8 3 3 8l5 5M13 3 8 8l5 5"),
  button("backInstruction", "Back one instruction (Left)", "M10.5 3l-5 5 5 5"),
  slider,
  button("instruction", "Forward one instruction (Right)", "M5.5 3l5 5-5 5"),
  button("statement", "Forward one statement (Shift+Right)", "M3 3l5 5-5 5M8 3l5 5-5 5"),
  time,
);
const notice = element("p", "notice");
const answer = element("p", "answer");
const explanation = element("p", "explanation");
const stack = withArrowKeys(element("div", "stack"), ".record");
const side = withArrowKeys(element("div", "side"), ".instruction");
const key = (kind: string, text: string) => element("span", "key", element("i", kind), text);
const legend = element(
  "div",
  "legend",
  key("static", "static link: declared in"),
  key("dynamic", "dynamic link: called by"),
  key("reference", "stands for"),
  key("changed", "just changed"),
);
const drawing = element(
  "div",
  "drawing",
  element("div", "top", timeline, answer, explanation),
  element("div", "columns", element("div", "main", stack, legend), side),
);
for (const region of [answer, explanation]) region.setAttribute("aria-live", "polite");
document.body.append(notice, drawing);

let shown: Picture | undefined;
let isDragging = false;

function render({ phase, picture }: MachineViewState): void {
  document.body.dataset.phase = phase;
  notice.textContent = NOTICES[picture || phase === "running" ? phase : "idle"];
  drawing.hidden = !picture;
  if (!picture || JSON.stringify(picture) === JSON.stringify(shown)) return;
  shown = picture;

  slider.max = `${picture.frontier}`;
  if (!isDragging) slider.value = `${picture.steps}`;
  time.textContent = `${picture.steps.toLocaleString("en")} / ${picture.frontier.toLocaleString("en")}`;
  answer.textContent = picture.answer ?? "";
  const next = picture.code.find(({ address }) => address === picture.shownAddress);
  explanation.replaceChildren(
    element("code", "", next?.text ?? ""),
    element("span", "", picture.fault ?? picture.explanation),
  );
  explanation.classList.toggle("fault", picture.fault !== undefined);

  const focused = (document.activeElement as HTMLElement | null)?.dataset.key;
  stack.style.paddingLeft = `${gutterWidth(assignLanes(picture))}px`;
  stack.replaceChildren(...recordCards(picture));
  side.replaceChildren(codeListing(picture), registers(picture));
  legend.classList.toggle("has-references", stack.querySelector(".cell.reference") !== null);
  redrawArrows();
  if (picture.answer) stack.querySelector(".cell.target")?.scrollIntoView({ block: "nearest" });
  if (focused && document.hasFocus())
    (
      document.querySelector<HTMLElement>(`[data-key="${focused}"]`) ?? stack.querySelector<HTMLElement>(".record")
    )?.focus();
}

function codeListing({ code, shownAddress }: Picture): HTMLElement {
  const rows = code.map(({ address, text, note, range }) => {
    const row = element(
      "div",
      ["instruction", address === shownAddress && "current"],
      element("span", "address", `${address}`),
      element("span", "text", text),
      element("span", "note", note),
    );
    row.dataset.key = `at${address}`;
    row.setAttribute("role", "button");
    return activatable(row, () => send({ type: "reveal", range }), address === shownAddress ? 0 : -1);
  });
  return element("div", "code", ...rows);
}

function registers({ pointers: { pc, bp, sp }, registers: file }: Picture): HTMLElement {
  const numbered = file ? [["RP", file.rp], ...file.values.map((value, index) => [`R${index}`, value])] : [];
  const all = [...Object.entries({ PC: pc, BP: bp, SP: sp }), ...numbered];
  return element(
    "div",
    "registers",
    ...all.map(([name, value]) => element("span", "register", element("b", "", `${name}`), ` ${value}`)),
  );
}

function redrawArrows(): void {
  stack.querySelector(".arrows")?.remove();
  if (shown) stack.prepend(drawArrows(stack, shown));
}

slider.addEventListener("input", () => send({ type: "seek", steps: Number(slider.value) }));
for (const [event, state] of [
  ["pointerdown", true],
  ["pointerup", false],
  ["pointercancel", false],
] as const) {
  slider.addEventListener(event, () => {
    isDragging = state;
  });
}
document.addEventListener("keydown", (event) => {
  const isBack = event.key === "ArrowLeft";
  if ((!isBack && event.key !== "ArrowRight") || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  send({
    type: "move",
    move: event.shiftKey ? (isBack ? "backStatement" : "statement") : isBack ? "backInstruction" : "instruction",
  });
});
for (const event of ["focus", "blur"])
  window.addEventListener(event, () => send({ type: "focus", hasFocus: event === "focus" }));
new ResizeObserver(redrawArrows).observe(stack);
render({ phase: "idle" });
listen(render);
