// The Machine view's page. It fills the view: the stack folds to fit, and the code and the output scroll.
import type { Picture } from "../../../debug-adapter/picture-data";
import { activatable, element, keepingFocus, labelled, listen, region, scrollTo, send, withArrowKeys } from "./dom";
import { TAKE_KEYBOARD, type ToMachineView } from "./messages";
import { showStack, stackBox } from "./stack";
import { drawTimeline, timeline } from "./timeline";

const NOTICES = {
  idle: "Set a breakpoint and press F5. The stack appears here when the program stops.",
  running: "Running…",
  stopped: "",
  ended: "The run has ended.",
};

const notice = element("p", "notice");
const goBack = element("button", "go-back", "Go back into the run");
const answer = element("p", "answer");
const explanation = element("p", "explanation");
const plainSwitch = Object.assign(element("input", ""), { type: "checkbox" });
const plainLabel = Object.assign(element("label", "plain-switch", plainSwitch, "Plain"), {
  title: "Show only calls, variables and links",
});
const code = withArrowKeys(region("code", "Code"), ".instruction");
const registers = region("registers", "Registers");
const output = withArrowKeys(region("output", "Output so far"), ".piece");
const key = (kind: string, text: string, more = text) =>
  Object.assign(element("span", "key", element("i", kind), text), { title: more });
const legend = element(
  "div",
  "legend",
  key("static", "static link", "To the block that the procedure is declared in"),
  key("dynamic", "dynamic link", "To the record that called it"),
  key("reference", "stands for", "From a reference parameter to its variable"),
  key("changed", "changed", "Since the stop before"),
  key("input", "input", "On the timeline"),
  key("printed", "output", "On the timeline"),
);
const drawing = element(
  "div",
  "drawing",
  element("div", "toolbar", timeline, plainLabel),
  answer,
  explanation,
  element("div", "columns", stackBox, element("div", "side", registers, code, legend)),
  element("div", "printout", element("b", "", "Output"), output),
);
legend.setAttribute("aria-hidden", "true");
for (const each of [notice, answer, explanation]) each.setAttribute("aria-live", "polite");
document.body.append(notice, drawing);

let shown = "";

function render({ phase, picture, isPlain }: ToMachineView): void {
  document.body.dataset.phase = phase;
  notice.replaceChildren(
    NOTICES[picture || phase !== "stopped" ? phase : "idle"],
    ...(phase === "ended" ? [picture ? " Below is its last stop." : "", goBack] : []),
  );
  drawing.hidden = !picture;
  const content = JSON.stringify([picture, isPlain]);
  if (!picture || content === shown) return;
  shown = content;

  plainSwitch.checked = isPlain;
  drawing.classList.toggle("plain", isPlain);
  drawTimeline(picture);
  answer.textContent = picture.answer ?? "";
  const next = picture.code.find(({ address }) => address === picture.shownAddress);
  explanation.replaceChildren(
    element("code", "", next?.text ?? ""),
    element("span", "", picture.fault ?? picture.explanation),
  );
  explanation.classList.toggle("fault", picture.fault !== undefined);
  const hasReferences = picture.records.some(({ cells }) => cells.some(({ pointsAt }) => pointsAt !== undefined));
  legend.classList.toggle("has-references", hasReferences);

  keepingFocus(drawing, () => {
    code.replaceChildren(...instructionRows(picture));
    registers.replaceChildren(...registerBoxes(picture));
    output.replaceChildren(...outputPieces(picture));
    // Last, since it takes the room that the rest leaves.
    showStack(picture, isPlain);
  });
  scrollToPresent();
}

function scrollToPresent(): void {
  scrollTo(code, code.querySelector(".current"), code.clientHeight / 3);
  output.scrollTop = output.scrollHeight;
}

function instructionRows({ code: instructions, shownAddress }: Picture): HTMLElement[] {
  return instructions.map(({ address, text, note, range }) => {
    const isNext = address === shownAddress;
    const row = element(
      "div",
      ["instruction", isNext && "current"],
      element("span", "address", `${address}`),
      element("span", "text", text),
      element("span", "note", note),
    );
    labelled(row, `${address}: ${text} ${note}`.trim()).setAttribute("aria-current", `${isNext}`);
    return activatable(row, `at${address}`, () => send({ type: "reveal", range }), isNext);
  });
}

function registerBoxes({ pointers: { pc, bp, sp }, registers: file }: Picture): HTMLElement[] {
  const numbered = file ? [["RP", file.rp], ...file.values.map((value, index) => [`R${index}`, value])] : [];
  const all = [...Object.entries({ PC: pc, BP: bp, SP: sp }), ...numbered];
  return all.map(([name, value]) => element("span", "register", element("b", "", `${name}`), ` ${value}`));
}

function outputPieces({ output: { pieces, isCut } }: Picture): (HTMLElement | string)[] {
  const last = pieces.findLast(({ text }) => text.trim() !== "");
  const nodes = pieces.flatMap((piece) => {
    const text = piece.text.replace(/\n$/, "");
    const link = labelled(element("span", "piece", text), `${text}: why this value?`);
    return [
      text.trim() === ""
        ? text
        : activatable(link, `printed${piece.steps}`, () => send({ type: "why", piece }), piece === last),
      ...(text === piece.text ? [] : [element("span", "line-end", " ")]),
    ];
  });
  return isCut ? ["… ", ...nodes] : nodes.length > 0 ? nodes : [element("span", "note", "none yet")];
}

plainSwitch.addEventListener("change", () => send({ type: "plain", isPlain: plainSwitch.checked }));
goBack.addEventListener("click", () => send({ type: "goBack" }));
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
window.addEventListener("resize", scrollToPresent);
render({ phase: "idle", isPlain: false });
listen((message: ToMachineView | typeof TAKE_KEYBOARD) =>
  message === TAKE_KEYBOARD ? window.focus() : render(message),
);
