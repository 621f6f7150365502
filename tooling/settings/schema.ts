// The JSON schema of `pl0.json`. The editor completes from it, and `config.ts` validates against it.

import {
  ADDED_ROLES,
  ADDED_RULES,
  AUTO,
  KEYWORD_ROLES,
  MAX_NESTING,
  OPERATOR_ROLES,
  PARTICLE_ROLES,
  PRESETS,
  type SpelledRole,
  WARNINGS,
} from "../../compiler";
import { MAX_STACK_CELLS } from "../../machine/memory";
import { IO_ENCODINGS } from "../../machine/models";
import { flag, limit, object, type Schema } from "./json-schema";
import { MACHINE_SCHEMA } from "./machine-schema";

function spellingsOf(roles: readonly SpelledRole[]): Record<string, Schema> {
  const describe = (role: SpelledRole) =>
    role === "defines" ? "The sign between a constant and its value." : `What replaces '${AUTO.spellings[role][0]}'.`;
  return Object.fromEntries(
    roles.map((role) => [role, { type: ["string", "array"], items: { type: "string" }, description: describe(role) }]),
  );
}

export const CONFIG_SCHEMA = object("A course's PL/0 dialect. It applies to the files in this folder and below.", {
  $schema: { type: "string" },
  version: { type: "integer", enum: [1], description: "The version of this file's format. It may be left out." },
  name: { type: "string", description: "What messages and the status bar call this dialect." },
  dialect: {
    type: "string",
    description: "The preset to start from.",
    enum: PRESETS.map(({ name }) => name),
    enumDescriptions: PRESETS.map(({ summary }) => summary),
  },
  keywords: object(
    "Other spellings: one, a list with the preferred one first, or [] to remove.",
    spellingsOf([...KEYWORD_ROLES, ...ADDED_ROLES, ...PARTICLE_ROLES]),
  ),
  operators: object(
    "Other spellings: one, a list with the preferred one first, or [] to remove.",
    spellingsOf(OPERATOR_ROLES),
  ),
  comments: object("The marks of comments.", {
    line: {
      type: "array",
      items: { type: "string" },
      description: 'Marks that comment out the rest of a line: ["//"].',
    },
    block: {
      type: "array",
      items: { type: "array", items: { type: "string" }, minItems: 2, maxItems: 2 },
      description: 'Pairs of opening and closing marks: [["/*", "*/"]].',
    },
  }),
  rules: object("What the grammar allows.", {
    sections: {
      type: "string",
      description: "The order of constants, variables and procedures.",
      enum: ["once", "ordered", "any"],
      enumDescriptions: ["In that order, one section of each.", "In that order; sections may repeat.", "In any order."],
    },
    ignoreCase: flag("Keywords and names match in any case."),
    semicolonBeforeElse: flag("A ';' may precede 'else'."),
    parameters: flag("Value parameters, calls in expressions, and calls without 'call'."),
    signedFactors: flag("A sign on any factor, as in 2 * -x."),
    ioLists: flag("read(a, b) and write(a, b)."),
    statementLists: flag("Several statements inside if ... fi and while ... elihw."),
    extendedNames: flag("'_' and letters beyond a to z in names."),
    ...Object.fromEntries(Object.entries(ADDED_RULES).map(([name, about]) => [name, flag(about)])),
    arrayBase: {
      type: "integer",
      enum: [0, 1],
      description: "The first index of an array that gives only its length.",
    },
    forLimit: { type: "string", enum: ["eachPass", "once"], description: "When a 'for' loop reads its limit." },
    output: {
      type: "string",
      description: "What 'write' adds to its values.",
      enum: ["lines", "plain", "spaced", "auto"],
      enumDescriptions: [
        "A line end.",
        "Nothing.",
        "A blank after each value.",
        "A line end, unless the file has 'writeln'.",
      ],
    },
  }),
  limits: object("Sizes. null lifts a preset's limit.", {
    nameLength: limit("The most characters in a name.", 1000),
    numberDigits: limit("The most digits in a number.", 1000),
    procedureDepth: limit("How deep procedures may nest.", MAX_NESTING),
    stackCells: limit("The size of the machine's stack.", MAX_STACK_CELLS),
  }),
  machine: MACHINE_SCHEMA,
  io: {
    type: "string",
    description: "How machine-code files number write, read and halt, where their instructions do not settle it.",
    enum: IO_ENCODINGS,
    enumDescriptions: ["Opcodes 9, 10 and 11.", "9 0 0, 9 0 1 and 9 0 2.", "9 0 1, 9 0 2 and 9 0 3."],
  },
  warnings: object(
    "Set a warning to false to switch it off.",
    Object.fromEntries(Object.entries(WARNINGS).map(([name, { about }]) => [name, flag(`Warn of ${about}.`)])),
  ),
});
