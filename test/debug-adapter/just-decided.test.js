import { expect, test } from "vitest";
import { MACHINE_NAMES } from "../../machine/models";
import { Debugger } from "../support/debugger.js";

async function decided(client, frameId = 1) {
  const { conditions } = await client.ask("pl0/justDecided", { frameId });
  return conditions.map(({ range, result, text, values }) => `${range.start.line + 1} ${result} ${values ?? text}`);
}

const LOOP = `var i, best;
begin
  i := 1; best := 2;
  while i < 3 do @
    begin
      if i < best then
        best := i;
      i := i + 1
    end;
  write best
end.`;

test.each(MACHINE_NAMES)(
  "each stop has the conditions that led to it, forwards and backwards, on %s",
  async (machine) => {
    const client = await Debugger.run(LOOP, { machine });
    await client.breakAt();
    const expected = [
      [],
      ["4 true 1 < 3"],
      ["4 true 1 < 3", "6 true 1 < 2"],
      [],
      [],
      ["4 true 2 < 3"],
      ["4 true 2 < 3", "6 false 2 < 1"],
      [],
      ["4 false 3 < 3"],
    ];
    const seen = [await decided(client)];
    for (const command of ["next", "stepBack"])
      for (let left = expected.length - 1; left > 0; left--) {
        await client.go(command);
        seen.push(await decided(client));
      }
    expect(seen).toEqual([...expected, ...expected.toReversed().slice(1)]);
  },
);

test("and, or and not give the result of the whole condition, even where both ways lead to one place", async () => {
  const conditions = ["a and b", "a or b", "not a", "not (a and not b) or c", "(a or b) and not (b and c)"];
  const inJavaScript = (text) => text.replaceAll("and", "&&").replaceAll("or", "||").replaceAll("not", "!");
  const lines = conditions.map((text) => `if ${text.replace(/\b[abc]\b/g, "($& = 1)")} then ;`);
  const client = await Debugger.run(`var n, a, b, c;
for n := 0 to 7 do begin
a := n % 2; b := n / 2 % 2; c := n / 4;
${lines.join("\n")}
write n @
end.`);
  for (let n = 0; n < 8; n++, await client.go("continue")) {
    const results = (await client.ask("pl0/justDecided")).conditions.map(({ result }) => result);
    const run = (text) => new Function("a", "b", "c", `return !!(${inJavaScript(text)})`)(n & 1, n & 2, n & 4);
    expect(results).toEqual(conditions.map(run));
  }
});

test("a condition with a long call is not run anew, and belongs to its own frame", async () => {
  const client = await Debugger.run(`var count;
function next();
  var i;
  begin
    for i := 1 to 500000 do if i < 0 then write i;
    count := count + 1;
    return count
  end;
procedure show;
  write count; @
begin
  count := 0;
  if next() = 1 then
    call show @
end.`);
  expect(await decided(client)).toEqual(["13 true 1 = 1"]);
  await client.go("continue");
  expect([await decided(client), await decided(client, 2)]).toEqual([[], []]);
});

test("for and repeat have their tests, and a loop's last pass is forgotten", async () => {
  const client = await Debugger.run(`var i;
begin
  for i := 2 downto 1 do @
    if odd i then write i;
  repeat
    i := i + 1
  until i = 2
end.`);
  await client.breakAt();
  const seen = [];
  for (let left = 11; left > 0; left--) seen.push(`${await client.go("next")}: ${await decided(client)}`);
  expect(seen).toEqual([
    "step 3: ",
    "step 4: 3 true 2 >= 1",
    "step 3: 4 false odd i",
    "step 4: 3 true 1 >= 1",
    "step 4: 3 true 1 >= 1,4 true odd i",
    "step 3: ",
    "step 6: 3 false 0 >= 1",
    "step 7: ",
    "step 6: 7 false 1 = 2",
    "step 7: ",
    "step 8: 7 true 2 = 2",
  ]);
});

test("a result keeps the values that it had, and follows a value that was set before it", async () => {
  const client = await Debugger.run(LOOP);
  await client.go("next");
  await client.ask("setExpression", { expression: "i", value: "7", frameId: 1 });
  expect(await decided(client)).toEqual(["4 true 1 < 3"]);
  await client.go("next");
  expect(await decided(client)).toEqual(["4 true 1 < 3", "6 false 7 < 2"]);
});

test("a data breakpoint shows what let its store run", async () => {
  const client = await Debugger.run(LOOP);
  await client.watch("Globals", "best");
  expect([await client.go("continue"), await decided(client)]).toEqual([
    "data breakpoint 7",
    ["4 true 1 < 3", "6 true 1 < 2"],
  ]);
});

test("P has its loops' tests, and machine code has no conditions", async () => {
  const p = await Debugger.run("PROGRAM (X1)\nWHILE X1 != 0 DO\nX1 := PRED(X1) @\nEND\nRESULT (X1)", {
    name: "a.p",
    input: [2],
  });
  const code = await Debugger.run("6 0 4\n1 0 0\n8 0 3\n2 0 0 @", { name: "code.pm0" });
  expect([await decided(p), await decided(code)]).toEqual([["2 true 2 != 0"], []]);
});
