import { expect, onTestFinished, test, vi } from "vitest";
import { Pl0DebugSession } from "../../debug-adapter/protocol/session";
import { casesOf } from "../../grading/cases";
import { judge } from "../../grading/judge";
import { LoadedFile } from "../../tooling/loading/loaded-file";
import { runToEnd } from "../../tooling/scheduling/work";
import { settle } from "../../tooling/settings/settings";
import { Debugger } from "../support/debugger.js";

const DOUBLING = "var n;\nbegin\n  read n;\n  write n;\n  write n * 2\nend.";

/** A session in this process, as VS Code has one, which runs until it stops or ends. */
async function sessionOf(text, attributes, startPoint) {
  const state = { messages: [] };
  const session = new Pl0DebugSession({
    readFile: async () => undefined,
    readFromEditor: async () => ({ text, choices: {} }),
    onRunEntered: (run) => Object.assign(state, { run }),
    takeStartPoint: () => startPoint,
  });
  onTestFinished(() => session.dispose());
  session.onDidSendMessage((message) => state.messages.push(message));
  const received = (...names) =>
    vi.waitUntil(() => state.messages.find(({ event, command }) => names.includes(event ?? command)), 20_000);
  state.ask = async (command, args) => {
    session.handleMessage({ type: "request", seq: 1, command, arguments: args });
    return (await received(command)).body;
  };
  await state.ask("launch", { program: "/a.pl0", ...attributes });
  await state.ask("configurationDone");
  state.end = await received("stopped", "terminated");
  state.printed = state.messages.flatMap(({ event, body }) =>
    event === "output" && body.category !== "console" ? body.output : [],
  );
  return state;
}

const printedIn = ({ output }) => output.pieces.map(({ text }) => text).join("");

test.each([false, true])(
  "with noDebug %s, a run reopens on its old text and input, and prints nothing",
  async (noDebug) => {
    const { run, end } = await sessionOf(DOUBLING, { noDebug, input: [21] });
    expect(end.event).toBe("terminated");
    const again = await sessionOf(`/* now broken */ ?\n${DOUBLING}`, {}, { run, steps: run.past.frontier });
    expect([again.end.event, again.printed]).toEqual(["stopped", []]);
    expect((await again.ask("stackTrace")).stackFrames[0].line).toBe(7);
    expect(printedIn(await again.ask("pl0/picture"))).toBe("21\n42\n");
  },
);

test("a run that ended in a fault reopens on it", async () => {
  const { run } = await sessionOf("var n; begin read n; write 1 / n end.", { noDebug: true, input: [0] });
  const again = await sessionOf("", {}, { run, steps: run.past.frontier });
  expect([again.end.body.reason, again.printed]).toEqual(["exception", []]);
  expect((await again.ask("pl0/picture")).timeline.endsInFault).toBe(true);
});

test.each([
  ["3 7", 5, "3\n"],
  ["4 6", 4, ""],
  ["3 6 9", 6, "3\n6\n"],
])("a case that expects %s is debugged from line %i", async (expected, line, printed) => {
  const text = `/* input: 3 */ /* expect: ${expected} */ ${DOUBLING}`;
  const file = new LoadedFile(text, settle({ location: "a.pl0", text }, {}));
  const { steps } = runToEnd(judge(file, casesOf(file)[0]));
  const session = await sessionOf(text, { input: [3] }, { steps });
  expect([(await session.ask("stackTrace")).stackFrames[0].line, session.printed.join("")]).toEqual([line, printed]);
});

test("stopOnExit stops at the last moment, each time that it is reached", async () => {
  const client = await Debugger.run(DOUBLING, { stopOnExit: true, input: [1] });
  expect(client.stop.text).toBe("The program ends here.");
  expect([await client.go("stepBack"), ...(await client.repeat(2, "continue"))]).toEqual([
    "step 5",
    "goto 6",
    "exit 0",
  ]);
  expect(client.output.stdout).toBe("1\n2\n");
});

test("the picture has the output as of its moment, and a timeline of the whole run", async () => {
  const text = "var n; procedure down(k); if k > 0 then down(k - 1); begin read n; down(n); write 1; write 2 end.";
  const client = await Debugger.run(text, { stopOnExit: true, input: [3] });
  await client.go("pl0/seek", (await client.ask("pl0/picture")).output.pieces[1]);
  const picture = await client.ask("pl0/picture");
  expect(printedIn(picture)).toBe("1\n");
  const shape = picture.timeline.periods.map(({ depth, hasInput, hasOutput }) =>
    hasInput ? "i" : hasOutput ? "o" : depth,
  );
  expect(shape.join("").replace(/(.)\1+/g, "$1")).toBe("0i012343210o0o0");
});

test("frames bear their arguments, and folded records unfold", async () => {
  const text =
    "var a[2];\nprocedure down(k, var x);\n  if k > 0 then down(k - 1, x) else\n    write k; @\ndown(30, a[1]).";
  const client = await Debugger.run(text);
  expect((await client.frames(2)).map(({ name }) => name)).toEqual(["down(0, a[1])", "down(1, a[1])"]);
  const { records, chain } = await client.ask("pl0/picture", { selected: 20, unfolded: [27] });
  expect(records.map(({ depth }) => depth)).toEqual([0, 1, 2, 3, 4, 20, 30, 31]);
  expect(chain.map((bp) => records.find((record) => record.bp === bp).name)).toEqual(["down(20, a[1])", "main"]);
});
