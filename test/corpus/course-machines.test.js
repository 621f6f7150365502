// Our code and traces against those of course compilers and machines, and the machines that no preset has.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { codeLines } from "../../machine/formats/listing";
import { hasLevel } from "../../machine/instructions";
import { decode } from "../../text/encoding";
import { assemble } from "../../tooling/loading/assemble";
import { folderWith, pl0 } from "../support/command.js";
import { compile } from "../support/programs.js";

const corpus = resolve(process.env.PL0_MATERIAL, "corpus", "course-machines");
const textOf = (name) => decode(readFileSync(join(corpus, name))).text;
const entries = JSON.parse(textOf("manifest.json"));

const comparisons = (names) => Object.fromEntries(names.split(" ").map((name, at) => [name, `1 OPR ${7 + at}`]));
const OWN_MACHINES = {
  "su21-fv": { extends: "pas-2021", header: ["FV", "SL", "DL", "RA"], clearsResult: false },
  packed: { extends: "pcode", instructions: comparisons("equal notEqual less greaterEqual greater lessEqual") },
  ustc: {
    extends: "pcode",
    printsStores: false,
    instructions: {
      ...comparisons("equal notEqual less lessEqual greater greaterEqual"),
      write: "8 PRT 0",
      newline: "8 PRT 1",
    },
  },
};

test.each(entries.filter(({ variant }) => variant in OWN_MACHINES))(
  "$id runs on a machine that pl0.json describes",
  (entry) => {
    const { id, variant, stdin, expected } = entry;
    const folder = folderWith({
      "pl0.json": JSON.stringify({ machine: OWN_MACHINES[variant] }),
      code: textOf(`${id}.code.txt`),
      trace: entry.trace ? textOf(`${id}.trace.txt`) : "",
    });
    expect(pl0(folder, "run code", { input: stdin })).toEqual({
      status: 0,
      stdout: `${expected.join("\n")}\n`,
      stderr: "",
    });
    if (entry.trace) expect(pl0(folder, "compare code trace").stdout).toMatch(/^The traces agree/);
  },
);

/** Tsinghua's compiler leaves a transcript, with prompts and with an address before each source line. */
const sourceOf = (id) => {
  const text = textOf(`${id}.source.txt`);
  return /^I\w+ .*file ?\?/.test(text) ? text.match(/(?<=^\d+)\D.*/gm).join("\n") : text;
};
/** One compiler leaves a level in OPR's L, which no machine reads. */
const codeOf = ({ model, code }) =>
  codeLines({ model, code: code.map((each) => (hasLevel(each.op) ? each : { ...each, l: 0 })) });
const compiled = entries.filter(({ id, machine }) => machine && existsSync(join(corpus, `${id}.source.txt`)));

// A student's own `case` statement is not PL/0.
test.each(compiled.filter(({ id }) => !/\bcase\b/.test(sourceOf(id))))(
  "$id is the code that we generate",
  ({ id, machine }) => {
    expect(codeOf(compile(sourceOf(id), { machine }))).toEqual(codeOf(assemble(textOf(`${id}.code.txt`), { machine })));
  },
);

test.each(entries.filter(({ machine, trace }) => machine && trace))(
  "$id has a trace that needs no --machine",
  ({ id, stdin }) => {
    expect(pl0(corpus, `compare ${id}.code.txt ${id}.trace.txt`, { input: stdin }).stdout).toMatch(/^The traces agree/);
  },
);
