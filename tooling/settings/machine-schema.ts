// What `machine` in `pl0.json` may be: a preset's name, or an object that changes a preset.
import { SPELLED_ROLES } from "../../compiler";
import { MAX_STACK_CELLS } from "../../machine/memory";
import { MACHINE_NAMES, type MachineName } from "../../machine/models";
import {
  BLOCK_SHAPES,
  ENCODING_PATTERN,
  HEADER_MEANINGS,
  LISTING_FORMATS,
  STACK_OPERATIONS,
  TOKEN_FORMATS,
  TRACE_STYLES,
} from "../../machine/models/description";
import { PRESETS } from "../../machine/models/presets";
import { flag, type Schema } from "./json-schema";

const presets = (names: readonly MachineName[], description: string): Schema => ({
  type: "string",
  description,
  enum: names,
  enumDescriptions: names.map((name) => `${PRESETS[name].summary}.`),
});

function oneOf(description: string, values: readonly (string | number)[]): Schema {
  return { type: typeof values[0] === "string" ? "string" : "integer", description, enum: values };
}

const address = { minimum: 0, maximum: MAX_STACK_CELLS };

const ENCODING: Schema = {
  type: ["string", "null"],
  description: 'Its opcode, its mnemonic, and any M that selects it: "7 JMP", or "2 OPR 11". null removes it.',
  pattern: ENCODING_PATTERN.source,
  patternErrorMessage: 'Expected an opcode, a mnemonic and perhaps an M, such as "7 JMP" or "2 OPR 11".',
};

export const MACHINE_FIELDS = {
  extends: presets(
    MACHINE_NAMES.filter((name) => PRESETS[name].operands === "stack"),
    "The preset to start from.",
  ),
  name: { type: "string", description: "What messages and the status bar call this machine." },
  instructions: {
    type: "object",
    description: "The operations that differ. One of the preset's is dropped if its numbers go to another.",
    properties: Object.fromEntries(Object.keys(STACK_OPERATIONS).map((name) => [name, ENCODING])),
    additionalProperties: false,
  },
  header: {
    type: "array",
    description: "The cells that open a record: SL, DL and RA in any order, perhaps after FV.",
    items: { type: "string", enum: Object.keys(HEADER_MEANINGS) },
  },
  clearsResult: flag("A call sets FV to 0."),
  trueIs: oneOf("What a comparison that holds gives. JPC jumps on the other value.", [1, 0]),
  printsStores: flag("Every store prints its value."),
  endsAtStart: flag("A jump to the first instruction ends the run."),
  codeStart: { type: "integer", description: "The address of the first instruction.", ...address },
  codeStep: oneOf(
    "How PC moves with each instruction. If it moves down, a jump's M is the distance from the start.",
    [1, 2, 3, 4, -2, -3, -4],
  ),
  stackStart: {
    type: ["integer", "string"],
    description: 'BP at the start: an address, or "afterCode".',
    pattern: "^afterCode$",
    patternErrorMessage: 'Expected an address or "afterCode".',
    ...address,
  },
  stackGrows: oneOf("Which way a push moves SP.", ["up", "down"]),
  stackPointer: oneOf("The cell that SP points at.", ["top", "nextFree"]),
  memoryCells: {
    type: ["integer", "null"],
    description: "The length of the array that holds the stack. null sets none.",
    minimum: 1,
    maximum: MAX_STACK_CELLS,
  },
  blocks: oneOf(
    "How generated code gets past procedures: a jump in each block, one jump in all, or allocation first.",
    BLOCK_SHAPES,
  ),
  callsEnter: oneOf("Where a call goes when each block has a jump.", ["jump", "allocation"]),
  mainEnds: oneOf("The main block's last instruction.", ["halt", "return"]),
  jumpAfterThen: flag("A jump follows a then branch even with no else."),
  tokens: {
    type: "array",
    description: 'The tokens in the order of their numbers, from 1. "" leaves a number unused.',
    items: { type: "string", enum: ["", "name", "number", ...SPELLED_ROLES] },
  },
  tokenFormat: oneOf("How -l prints tokens.", TOKEN_FORMATS),
  listingFormat: oneOf(
    "How -a prints code.",
    LISTING_FORMATS.filter((name) => name !== "register"),
  ),
  traceFormat: oneOf(
    "How -v prints a run.",
    TRACE_STYLES.filter((name) => name !== "register"),
  ),
} satisfies Record<string, Schema>;

export const MACHINE_SCHEMA: Schema = {
  description: "The machine to compile for and to run on: a preset's name, or an object that extends one.",
  anyOf: [
    presets(MACHINE_NAMES, "A preset."),
    { type: "object", properties: MACHINE_FIELDS, required: ["extends"], additionalProperties: false },
  ],
};
