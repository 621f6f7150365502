// A course's own machine, from `pl0.json`.
import { hasOperand } from "../../machine/instructions";
import { type MachineName, type Model, modelFrom } from "../../machine/models";
import {
  collide,
  type Description,
  derive,
  OPERATIONS_BY_NAME,
  type OperationName,
  parseEncoding,
} from "../../machine/models/description";
import { PRESETS } from "../../machine/models/presets";

export type MachineJson = Partial<Description> & { readonly extends: MachineName };

/** Complains at a path inside the machine's object, or at as much of it as is written. */
type Complain = (path: string[], message: string) => void;

/** The compiler has no other way to say these. */
// biome-ignore format: a table
const ESSENTIAL: readonly OperationName[] = [
  "literal", "load", "store", "call", "return", "allocate", "jump", "jumpIfFalse", "add", "subtract", "multiply",
  "divide", "equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual",
];

export function buildMachine({ extends: preset, ...changes }: MachineJson, complain: Complain): Model {
  const description = derive(PRESETS[preset], { ...changes, name: changes.name || `${preset} (customised)` });
  checkInstructions(description, complain);
  if (
    description.header
      .slice(description.header[0] === "FV" ? 1 : 0)
      .sort()
      .join() !== "DL,RA,SL"
  )
    complain(["header"], "A header has SL, DL and RA once each, in any order. FV may come before them.");
  return modelFrom(description);
}

/** What the schema cannot say: that code can be both written and read with these instructions. */
function checkInstructions({ instructions, mainEnds, printsStores }: Description, complain: Complain): void {
  const at = (name: OperationName, message: string) => complain(["instructions", name], message);
  const needed: OperationName[] = [...ESSENTIAL, mainEnds, printsStores ? "store" : "write"];
  for (const name of new Set(needed))
    if (!instructions[name]) at(name, `The machine is left without '${name}'. Give it numbers that nothing else has.`);

  const all = (Object.keys(instructions) as OperationName[]).map((name) => ({
    name,
    encoding: parseEncoding(instructions[name]),
  }));
  for (const [index, { name, encoding }] of all.entries()) {
    if (!encoding) continue;
    if (encoding.selector !== undefined && hasOperand(OPERATIONS_BY_NAME[name]))
      at(name, `M is the operand of '${name}', so it cannot also select it. Give only an opcode and a mnemonic.`);
    const sharing = all.slice(0, index).filter((other) => other.encoding?.opcode === encoding.opcode);
    const twin = sharing.find((other) => collide(other.encoding, encoding));
    const alias = sharing.find((other) => other.encoding?.mnemonic !== encoding.mnemonic);
    if (twin) at(name, `'${twin.name}' has these numbers too.`);
    else if (alias)
      at(name, `Opcode ${encoding.opcode} is already called ${alias.encoding?.mnemonic}, for '${alias.name}'.`);
  }
}
