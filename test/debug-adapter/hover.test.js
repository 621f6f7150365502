// A debug hover, as VS Code makes it: the server finds the expression, and the adapter evaluates it.
import { join } from "node:path";
import { expect, test } from "vitest";
import { expressionAt } from "../../server/features/expression-at";
import { folderWith } from "../support/command.js";
import { Debugger } from "../support/debugger.js";
import { open } from "../support/marked.js";

const PROGRAM = `const n = 6;
var a[6], k, grid[2][2];
function weight(k, n);
  return k * n;
procedure look(list[], k);
  var j;
  begin
    j := 1;
    if list[j] > list[j + 1] then write list[j * 9];
    write list[weight(j, 1)] + grid[j][j - 1]
  end;
begin
  a[1] := 50; a[2] := 20; grid[1][0] := 8; k := 2;
  call look(a, 7);
  write weight(a[n - 1], k) + k*n + (k /* twice */
    + k)
end.`;

/** `shown` is a piece of the program, with `|` for the pointer, and `«` and `»` around a selection. */
async function hover(shown, source) {
  const client = await Debugger.connect({ clientID: "vscode" });
  client.path = join(folderWith({ "a.pl0": PROGRAM }), "a.pl0");
  await client.ask("launch", { program: client.path });
  await client.breakAt(10);
  await client.go("configurationDone");

  const { document } = open(PROGRAM);
  const start = PROGRAM.indexOf(shown.replace(/[|«»]/g, ""));
  const at = (mark) => document.lines.positionAt(start + shown.split(mark)[0].replace(/[|«»]/g, "").length);
  const selection = shown.includes("«") ? { start: at("«"), end: at("»") } : undefined;
  const range = expressionAt(document, { position: at("|"), selection });
  if (!range) return undefined;
  const span = document.span(range);
  const { result } = await client.ask("evaluate", {
    expression: PROGRAM.slice(span.start, span.end),
    context: "hover",
    frameId: 1,
    source: source ?? { path: client.path },
    line: range.start.line + 1,
    column: range.start.character + 1,
  });
  return result;
}

test.each([
  ["if li|st[j] >", "list[j] = list[1] = 50"],
  ["if list|[j] >", "list[j] = list[1] = 50"],
  ["if list[j]| >", "list[j] = list[1] = 50"],
  ["if list[|j] >", "j = 1"],
  ["gr|id[j][j - 1]", "grid[j][j - 1] = grid[1][0] = 8"],
  ["|a[1] := 50", "a[1] = 50"],
  ["if «li|st»[j]", "list = [0, 50, 20, 0, 0, 0]"],
  ["«list[j] |> list[j + 1]»", "list[j] > list[j + 1] = true"],
  ["li«st[j] |> list[j» + 1]", "list[j] > list[j + 1] = true"],
  ["list[], |k)", "k = 7"],
  ["+ |k*n", "main.k = 2"],
  ["+ «k|*n» ", "main.k*n = 12"],
  ["+« k|*n »", "main.k*n = 12"],
  ["«k*n» + (|k", "main.k = 2"],
  ["(«k /* twice */\n    |+ k»)", "main.k /* twice */ + main.k = 4"],
  ["«|k := 2;»", "main.k = 2"],
  ["|list[j * 9]", "list[j * 9]: The index 9 is outside 'list', which runs from 0 to 5."],
  ["|list[weight(j, 1)]", "list = [0, 50, 20, 0, 0, 0]"],
  ["«weight(|j, 1)»", "weight(j, 1): A hover does not call. Add this to Watch to see its value."],
  ["wei|ght(j, 1)", undefined],
  ["wri|te weight", undefined],
  ["/* tw|ice */", undefined],
])("%s shows %s", async (shown, expected) => {
  expect(await hover(shown)).toBe(expected);
});

test("a name that the frame cannot see, or one in another file, has no value", async () => {
  await expect(hover("return «k |* n»")).rejects.toThrow(/cannot see/);
  await expect(hover("+ |k*n", { path: "/b.pl0" })).rejects.toThrow(/not the file/);
});
