// The properties that `npm test` samples with a fixed seed, and `npm run fuzz` tries at length.
import assert from "node:assert/strict";
import fc from "fast-check";
import { generate } from "../../compiler/codegen";
import { AUTO, CLASSIC_PRESETS, EXTENDED, PL0_PRESETS, PRESETS, presetNamed } from "../../compiler/dialects/presets";
import { walk } from "../../compiler/syntax/walk";
import { codeLines } from "../../machine/formats/listing";
import { Op } from "../../machine/instructions";
import { Machine } from "../../machine/machine";
import { hasResultCell, MACHINE_NAMES, modelOf } from "../../machine/models";
import { OutputBuffer } from "../../machine/output";
import { Document } from "../../server/document";
import { codeActions } from "../../server/features/code-actions";
import { compilation } from "../../server/features/compilation";
import { completion } from "../../server/features/completion";
import { foldingRanges } from "../../server/features/folding";
import { hover } from "../../server/features/hover";
import { selectionRange } from "../../server/features/selection-ranges";
import { semanticTokens } from "../../server/features/semantic-tokens";
import { signatureHelp } from "../../server/features/signature-help";
import { documentSymbols } from "../../server/features/symbols";
import { Lines } from "../../text/lines";
import { applyEdits } from "../../text/spans";
import { convert } from "../../tooling/editing/convert";
import { format } from "../../tooling/editing/format";
import { indent } from "../../tooling/editing/indentation";
import { assemble } from "../../tooling/loading/assemble";
import { settle } from "../../tooling/settings/settings";
import { evaluateProgram, INPUT } from "./evaluated.js";
import { generateProgram, randomFrom, seeds } from "./generated.js";
import { printProgram } from "./printed.js";
import { compile, execute, IO_MACHINES, read, stateOf } from "./programs.js";

const classicPresets = fc.constantFrom(...CLASSIC_PRESETS);
const presets = fc.oneof(fc.constantFrom(...PL0_PRESETS), fc.constantFrom(...PL0_PRESETS), fc.constant(EXTENDED));
const machines = fc.constantFrom(...MACHINE_NAMES);
const P_SAMPLE =
  "PROGRAM (X1, X2) # adds\nWHILE X2 != 0 DO\n X1 := SUCC(X1)\n WHILE X3 != 0 DO X3 := 0 END X2 := PRED(X2)\nEND\nRESULT (X1)\n";
const PL0_SAMPLE =
  "const k = 2;\nvar a, b;\nprocedure p(n);\nbegin\n  b := (n + k) * 2\nend;\nbegin\n  read(a);\n  while a > 0 do\n  begin\n    if odd a then call p(a) else write(a, b);\n    a := a - 1\n  end\nend.\n";
const ODD_PIECES = [
  ...":#{}\"'$\n\r\0\u001a–（“é😀",
  "/*",
  "*/",
  "(*",
  "//",
  "x",
  "X1",
  "7",
  "2x",
  "99999999999",
  "begn",
  "RESULT",
  "SUCC",
];
const PIECES = [...Object.values(AUTO.spellings).flat(), ...ODD_PIECES];

const sourceOf = (seed, dialect, options) => printProgram(generateProgram(seed, dialect, options), dialect, seed);

function mutate(text, seed) {
  const { below, pick } = randomFrom(seed);
  const parts = text.split(/(?<=[\s()])/);
  for (let left = 1 + below(4); left > 0; left--)
    parts.splice(below(parts.length + 1), below(3), ...(below(2) ? [`${pick(PIECES)} `] : []));
  const mutated = parts.join("");
  return below(3) === 0 ? mutated.slice(0, below(mutated.length + 1)) : mutated;
}

/** Every stage and every editor feature takes the text, and all that they point at is inside it. */
function survives(text, dialect, seed) {
  const document = new Document("file:///a", text, {
    ...settle({ location: "a", text: "" }, { explicit: { dialect } }),
  });
  const { analysis } = document;
  const isInside = ({ start, end }) =>
    assert.ok(start >= 0 && start <= end && end <= text.length, `span ${start}..${end}`);
  walk(analysis.tree, isInside);
  for (const diagnostic of analysis.diagnostics)
    [diagnostic, ...(diagnostic.fixes ?? []).flatMap(({ edits }) => edits)].forEach(isInside);
  if (!analysis.hasErrors) execute(generate(analysis), INPUT, { maxSteps: 2000 });
  if (!analysis.hasSyntaxErrors) holdsFormat(text, dialect);

  for (const feature of [foldingRanges, semanticTokens, compilation]) feature(document);
  const isOrdered = (a, b) => document.offset(a) <= document.offset(b);
  for (const { range, selectionRange: name } of documentSymbols(document))
    assert.ok(isOrdered(range.start, name.start) && isOrdered(name.end, range.end));
  for (const { edit } of codeActions(document, document.range({ start: 0, end: text.length }), ["quickfix"])) {
    const spans = edit.changes[document.uri]
      .map(({ range }) => document.span(range))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    assert.ok(
      spans.every((span, index) => span.start >= (spans[index - 1]?.end ?? 0)),
      "a fix's edits overlap",
    );
  }
  const { below } = randomFrom(seed);
  for (const offset of [0, text.length, below(text.length + 1), below(text.length + 1)]) {
    for (const feature of [hover, completion, signatureHelp, selectionRange])
      feature(document, document.lines.positionAt(offset));
  }
}

/** The words after which a message quotes what to write, and not what is written. */
const ADVICE =
  /(?:^Expected|[Ww]rites?|mean|such as|as in|need|(?<!not |start )with|(?<!not |separated )by|no|or|and|between|has|lack its|plain|PL\/0,|this|as|own|statement|them in|a|b is|',) $/;

/** What a message says that the file has, it has. What it says was found, or is here, stands just there. */
function quotesTruly(text, dialect) {
  const plain = (source) => source.normalize("NFKC");
  const { diagnostics, tokens } = read(text, { dialect });
  // Note 215 lists constructs by their usual spellings, and only in a file that needed no repair.
  for (const { message, start, end } of diagnostics.filter(({ code }) => code !== 215)) {
    const context = `${message}\n${text}`;
    for (const { 1: quoted, index } of message.matchAll(/(?<=^| )'(.+?)'(?=$|[ ,.:?])/gs)) {
      const [before, token] = [message.slice(0, index), quoted.replace(/(?<=.{37})\.\.\.$/s, "")];
      if (/(?:found|start with|not with|not by) $/.test(before)) {
        // What is missing is marked on the token before. A mend, which has its own error, may have dropped some after it.
        const isNearMend = diagnostics.some(
          (other) => other.start >= end && other.start <= tokens.start(tokens.indexFrom(end)),
        );
        const ahead = Array.from({ length: isNearMend ? 40 : 1 }, (_, count) => tokens.indexFrom(end) + count);
        const places = [start, ...ahead.map((index) => tokens.start(index))];
        assert.ok(
          places.some((place) => text.startsWith(token, place)),
          context,
        );
      } else if (/^This $/.test(before)) assert.ok(text.startsWith(token, start), context);
      else if (!ADVICE.test(before)) assert.ok(plain(text).includes(plain(token)), context);
    }
  }
}

/** Mistakes that recovery mends by changing tokens, with other mistakes close by. */
function mistype(text, seed) {
  const { below, pick } = randomFrom(seed);
  const parts = text.match(/\s+|\w+|:=|./gs);
  const centre = below(parts.length);
  for (let left = 1 + below(4); left > 0; left--) {
    const at = Math.min(parts.length - 1, centre + below(8));
    const old = parts[at];
    const habit = pick([
      "elif",
      "println",
      "printf",
      "=>",
      ": =",
      "^",
      "&",
      "“5”",
      "：=",
      "；",
      ".",
      ";",
      "(",
      ")",
      "end",
    ]);
    parts[at] = pick([
      "",
      old.slice(0, -1),
      old + old.slice(-1),
      ` ${habit} `,
      `${old} ${habit} `,
      ` ${pick(PIECES)} `,
    ]);
  }
  return parts.join("");
}

export function holdsFormat(text, dialect) {
  const before = read(text, { dialect });
  const formatted = applyEdits(text, format(before));
  const after = read(formatted, { dialect });
  const visible = (source) => source.replace(/[\s\u200b\u001a]/g, "");
  const commentsOf = ({ tokens, source }) =>
    tokens.comments.map(({ start, end }) => source.slice(start, end).replace(/^[ \t]+/gm, ""));
  assert.equal(visible(formatted), visible(text));
  assert.deepEqual(commentsOf(after), commentsOf(before));
  assert.equal(applyEdits(formatted, format(after)), formatted);
  assert.equal(after.hasErrors, before.hasErrors);
  if (!before.hasErrors) assert.deepEqual(codeLines(generate(after)), codeLines(generate(before)));
}

/** Indenting while typing agrees with the formatter. */
function holdsIndentation(formatted, dialect) {
  const flush = formatted.replace(/^ +/gm, "");
  const lines = new Lines(flush);
  const edits = indent(read(flush, { dialect }), lines, { first: 0, last: lines.count - 1 }, "  ");
  assert.equal(applyEdits(flush, edits), formatted);
}

/** Mostly plausible instructions, since pure noise would fault at once. */
function randomCode(seed, hasRegisters) {
  const { below, pick } = randomFrom(seed);
  const length = 4 + below(40);
  const rarely = (usual) => (below(30) === 0 ? pick([-1, 0, 1, 2, 3, 33, 40, 600, 2147483647, -2147483648]) : usual);
  const row = () => {
    const opcode = pick([
      1,
      1,
      1,
      1,
      3,
      3,
      3,
      4,
      4,
      5,
      6,
      7,
      8,
      8,
      9,
      2,
      pick([40, 40, 41, 42, 43, 44, 45]),
      ...(hasRegisters ? [12, 13, 14, 15, 16, 17, 18, 19, 21, 24, 25, 26, 27, 10] : [2, 2, 2, 10]),
    ]);
    const m = [5, 7, 8].includes(opcode)
      ? below(length)
      : opcode === 2
        ? below(14)
        : opcode === 9
          ? 1
          : below(9) - (opcode === 1 ? 2 : 0);
    return [
      opcode,
      ...(hasRegisters ? [rarely(below(4))] : []),
      below(4) === 0 ? below(3) : 0,
      opcode === 2 || opcode === 9 ? m : rarely(m),
    ].join(" ");
  };
  return [
    `6 ${hasRegisters ? "0 " : ""}0 ${pick([0, 3, 4, 8, 8, 12])}`,
    ...Array.from({ length: length - 1 }, row),
  ].join("\n");
}

function randomTerm(random, depth = 0) {
  const { below, pick } = random;
  const inner = () => randomTerm(random, depth + 1);
  const leaves = [
    below(9) - 2,
    pick(["pc", "sp", "sp", "rp"]),
    ["register", pick([0, 1, 2, 3, 33, 999_999_999])],
    "calls",
    "usedCell",
    "firstOperand",
    "secondOperand",
    "overflows",
    "unassigned",
    ["index", below(2), below(9)],
  ];
  const kind = depth > 2 ? 0 : below(7);
  if (kind < 2) return pick(leaves);
  if (kind < 4) return [pick(["cell", "cell", "mark", "callee"]), inner()];
  return kind === 4 ? ["if", inner(), inner(), inner()] : [Op.Add + below(11), inner(), inner()];
}

/** The same breakpoints twice, each with tallies of its own. Most hold rarely, so that the run goes on. */
function randomBreakpoints(random, codeLength) {
  const { below, pick, times } = random;
  const rarely = () => [Op.Equal, [Op.Modulo, randomTerm(random), 7], below(7)];
  const sites = times(pick([3, 3, 30]), () => [
    below(codeLength),
    pick([1, "overflows", "unassigned", "unassigned", ...times(8, rarely)]),
    pick([-1, -1, 0, 3, 500]),
  ]);
  const withTally = ([address, when, passes]) => [address, [{ when, tally: passes < 0 ? undefined : { passes } }]];
  return [0, 1].map(() => new Map(sites.map(withTally)));
}

/** Runs both ways with the same random budgets, breakpoints, return floors and buffers, and returns the steps translated. */
export function holdsFastPath(executable, seed) {
  const random = randomFrom(seed);
  const { below, pick } = random;
  const argumentCells = new Map(executable.code.map((_, address) => [address, (address + seed) % 3]));
  const options = { tracked: below(2) === 0, stackCells: pick([40, 300, 5000]), argumentCells };
  const room = pick([0, 3, 100]);
  const outputs = [0, 1].map(() => (room > 0 ? new OutputBuffer(room) : undefined));
  const machines = ["never", "atOnce"].map(
    (translate, at) => new Machine(executable, { ...options, translate, output: outputs[at] }),
  );
  const [slow, fast] = machines;
  for (let round = 0; round < 60; round++) {
    const budget = pick([1, 7, 40, 300, 2000, 2000]);
    const returnFloor = below(6) === 0 ? pick([slow.bp, slow.sp + 1]) : 0;
    if (below(12) === 0) [slow.breakpoints, fast.breakpoints] = randomBreakpoints(random, executable.code.length);
    const [expected, actual] = machines.map((machine, at) => ({
      stop: Object.assign(machine, { returnFloor }).run(budget),
      printed: outputs[at]?.take().join(),
      tallies: [...machine.breakpoints.values()].map(([{ tally }]) => tally?.passes),
      ...stateOf(machine),
    }));
    assert.deepEqual(actual, expected);
    const { reason } = expected.stop;
    if (reason === "halt" || reason === "fault") break;
    if (reason === "input") for (const machine of machines) machine.inputs.push(INPUT[round % INPUT.length]);
  }
  return fast.fastPath.steps;
}

/** A machine that cannot read gets the code of its successor, whose reads and writes it need not understand. */
export function staleProgram(seed, machine) {
  const model = modelOf(machine);
  const source = sourceOf(seed, seed % 2 ? EXTENDED : presetNamed("matias"), {
    stale: true,
    results: hasResultCell(model),
  });
  return { ...compile(source, { machine: machine === "pcode" ? "pcode-1984" : machine }), model };
}

/** A P program of nested loops that mostly just count, on numbers both small and near the limit. */
function countingProgram(seed) {
  const { below, pick, times } = randomFrom(seed);
  const variable = () => `X${below(5)}`;
  const update = () => {
    const target = variable();
    return `${target} := ${pick(["SUCC", "PRED"])}(${below(8) === 0 ? variable() : target})`;
  };
  const start = (name) => `${name} := ${pick([0, 1, 2, 3, 50, 400, 2_147_483_600, 2_145_386_490])}`;
  const loop = (depth) => {
    const counter = variable();
    const inner = depth < 2 && below(3) === 0 ? loop(depth + 1) : "";
    const down = times(1 + below(2), () => `${counter} := PRED(${counter})`);
    return `${start(variable())} ${counter} := ${below(90)} WHILE ${counter} != 0 DO ${[...down, inner, ...times(below(3), update)].join(" ")} END`;
  };
  return `PROGRAM (X1) ${times(4, () => loop(0)).join("\n")} RESULT (X0)`;
}

export const PROPERTIES = {
  "any text is analysed": fc.property(
    fc.oneof(
      fc.string({ unit: "binary" }),
      fc.array(fc.constantFrom(...PIECES), { size: "medium" }).map((pieces) => pieces.join(" ")),
    ),
    fc.constantFrom(...PRESETS),
    seeds,
    survives,
  ),

  "any truncation or mutation of a PL/0 program is analysed": fc.property(
    seeds,
    presets,
    fc.boolean(),
    (seed, dialect, isPinned) => survives(mutate(sourceOf(seed, dialect), seed), isPinned ? dialect : AUTO, seed),
  ),

  "no message quotes a token that the file does not have": fc.property(
    seeds,
    presets,
    fc.boolean(),
    (seed, dialect, isPinned) => {
      const text = sourceOf(seed, dialect);
      for (const wrong of [mutate(text, seed), mistype(text, seed)]) quotesTruly(wrong, isPinned ? dialect : AUTO);
      for (let round = 0; round < 10; round++) quotesTruly(mistype(PL0_SAMPLE, seed + round), AUTO);
      quotesTruly(mistype(P_SAMPLE, seed), presetNamed("p"));
    },
  ),

  "any truncation or mutation of a P program is analysed": fc.property(seeds, (seed) =>
    survives(mutate(P_SAMPLE, seed), presetNamed("p"), seed),
  ),

  "a program prints what the evaluator says, in any spelling and on any machine": fc.property(
    seeds,
    presets,
    fc.constantFrom(...IO_MACHINES),
    (seed, dialect, machine) => {
      const program = generateProgram(seed, dialect, {
        results: dialect.spellings.return.length > 0 && hasResultCell(modelOf(machine)),
      });
      const text = printProgram(program, dialect, seed);
      for (const reading of [dialect, AUTO])
        assert.deepEqual(
          execute(compile(text, { dialect: reading, machine }), INPUT, { stackCells: 100_000 }),
          evaluateProgram(program),
          text,
        );
    },
  ),

  "a program whose variables are all assigned first gets no warning of one unassigned": fc.property(
    seeds,
    presets,
    (seed, dialect) => {
      const text = sourceOf(seed, dialect);
      const alarms = read(text, { dialect }).diagnostics.filter(
        ({ code }) => code === 200 || code === 202 || code === 203,
      );
      assert.deepEqual(alarms, [], text);
    },
  ),

  "formatting keeps the comments and the code, and settles at once": fc.property(
    seeds,
    presets,
    fc.constantFrom("\n", "\r\n", "\r"),
    (seed, dialect, lineEnd) => {
      const text = `${sourceOf(seed, dialect)}\n`.replaceAll("\n", lineEnd);
      holdsFormat(text, dialect);
      holdsIndentation(applyEdits(text, format(read(text, { dialect }))), dialect);
      assert.ok(!/[\r\n]/.test(applyEdits(text, format(read(text))).replaceAll(lineEnd, "")));
    },
  ),

  "a program converts to any dialect that has its constructs": fc.property(
    seeds,
    classicPresets,
    classicPresets,
    (seed, from, to) => {
      const shared = Object.fromEntries(
        Object.entries(from.spellings).map(([role, texts]) => [role, to.spellings[role].length > 0 ? texts : []]),
      );
      const program = generateProgram(seed, {
        spellings: shared,
        rules: { parameters: from.rules.parameters && to.rules.parameters },
      });
      const source = printProgram(program, from, seed);
      const { text, refusal } = convert(read(source, { dialect: from, machine: "pm0" }), to);
      assert.equal(refusal, undefined, source);
      assert.deepEqual(execute(compile(text, { dialect: to, machine: "pm0" }), INPUT), evaluateProgram(program));
      assert.deepEqual(execute(compile(text), INPUT), evaluateProgram(program));
      assert.equal(text.match(/naïve|note/g)?.length, source.match(/naïve|note/g)?.length);
    },
  ),

  "any integers end in a result, a located error or the step limit": fc.property(
    fc.array(fc.array(fc.oneof(fc.nat(12), fc.nat(3), fc.nat(30), fc.integer()), { minLength: 3, maxLength: 4 })),
    (rows) => {
      const text = rows.map((row) => row.slice(0, rows[0].length).join(" ")).join("\n");
      const assembly = assemble(text);
      assert.ok(assembly.diagnostics.every(({ start, end }) => start >= 0 && end <= text.length));
      assert.ok(
        execute(assembly, INPUT, { maxSteps: 5000 }).every((item) => typeof item === "string" || item === (item | 0)),
      );
    },
  ),

  "the fast path equals the interpreter on generated programs": fc.property(seeds, machines, (seed, machine) => {
    holdsFastPath(staleProgram(seed, machine), seed);
  }),

  "the fast path equals the interpreter on P's counting loops": fc.property(
    seeds,
    fc.constantFrom(...IO_MACHINES),
    (seed, machine) => {
      holdsFastPath(compile(countingProgram(seed), { dialect: "p", machine }), seed);
    },
  ),

  "the fast path equals the interpreter on damaged programs": fc.property(seeds, machines, (seed, machine) => {
    const { below } = randomFrom(seed);
    const rows = codeLines(staleProgram(seed, machine)).map((line) => line.split(" ").map(Number));
    for (let left = 1 + (rows.length >> 6); left > 0; left--)
      rows[below(rows.length)][below(rows[0].length)] += below(5) - 2;
    holdsFastPath(assemble(rows.map((row) => row.join(" ")).join("\n"), { machine }), seed);
  }),

  "the fast path equals the interpreter on random machine code": fc.property(seeds, machines, (seed, machine) => {
    holdsFastPath(assemble(randomCode(seed, machine === "register"), { machine }), seed);
  }),
};
