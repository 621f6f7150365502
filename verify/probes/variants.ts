// A tool that fails some probes on the nearest preset may have a bug, or a course with a slightly different machine. If one
// change to the machine's description explains the failures, we cannot tell which, and must not call it a bug.
import { type HeaderCell, type Model, modelFrom } from "../../machine/models";
import {
  type Description,
  derive,
  type Encoding,
  type Instructions,
  parseEncoding,
} from "../../machine/models/description";
import { listOf } from "../../text/words";
import { avoiding, type Target } from "../target";
import { CALL_PROBE, LESS_PROBE, type Probe } from "./machine-probes";

export interface Variant {
  readonly target: Target;
  /** How it differs from the preset, as parts of a sentence. */
  readonly differences: readonly string[];
  /** False if it has its own numbers, and some were not found. There is then no code that it is sure to run. */
  readonly isWhole: boolean;
  /** Whether all that differs is the numbers of more operations than a slip would change. */
  readonly isOnlyRenumbered?: boolean;
}

type Passes = (probe: Probe, target: Target) => Promise<boolean>;

export const changed = (target: Target, changes: Partial<Description>): Target => {
  const change = (model: Model) => modelFrom(derive(model, changes));
  return { ...target, model: change(target.model), vmModel: change(target.vmModel) };
};

const ordersOf = <Item>(items: readonly Item[]): Item[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, index) => ordersOf(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));

const LINKS: HeaderCell[] = ["SL", "DL", "RA"];
const HEADERS = [...ordersOf(LINKS), ...ordersOf<HeaderCell>(["FV", ...LINKS])];
const NUMBERS_TRIED = 16;
const FIRST_OWN_OPCODE = 10;
/** Their numbers are not probed, and may have been taken. */
export const UNPROBED_OPERATIONS = ["odd", "even", "modulo", "minus sign"];

export async function findVariant(
  preset: Target,
  failed: readonly Probe[],
  passes: Passes,
): Promise<Variant | undefined> {
  let target = preset;
  let isWhole = true;
  const differences: string[] = [];
  const tryEach = async (probe: Probe, options: readonly (readonly [Partial<Description>, string])[]) => {
    for (const [changes, words] of failed.includes(probe) ? options : []) {
      if (!(await passes(probe, changed(target, changes)))) continue;
      target = changed(target, changes);
      differences.push(words);
      return;
    }
  };
  await tryEach(
    CALL_PROBE,
    HEADERS.map((header) => [{ header }, `your records start with ${header.join(", ")}`]),
  );
  const trueIs = preset.model.trueIs === 1 ? 0 : 1;
  await tryEach(LESS_PROBE, [[{ trueIs }, `your true is ${trueIs}`]]);

  const stillFailing: Probe[] = [];
  for (const probe of failed) if (probe.operation && !(await passes(probe, target))) stillFailing.push(probe);
  const numbers = await renumber(target, stillFailing, passes);
  const isOnlyRenumbered = differences.length === 0 && numbers.size > 2;
  // One operation with another number is far more often a slip than a course's choice.
  if (numbers.size > 1) {
    const instructions = Object.fromEntries([...numbers].map(([{ operation }, encoding]) => [operation, encoding]));
    isWhole = numbers.size === stillFailing.length;
    if (isWhole) target = avoiding(changed(target, { instructions }), UNPROBED_OPERATIONS);
    differences.push(
      listOf(
        [...numbers].map(([{ name }, encoding]) => `your '${name}' is ${describe(encoding)}`),
        "and",
      ),
    );
  }
  return differences.length > 0 ? { target, differences, isWhole, isOnlyRenumbered } : undefined;
}

const BASICS = ["literal", "load", "store", "allocate", "jump"] as const;

/** The preset with the numbers of two basic instructions exchanged, in each way. */
export const exchangesOf = (preset: Target): Variant[] => [...exchangedOpcodes(preset), ...exchangedIo(preset)];

function exchangedIo(preset: Target): Variant[] {
  const { read, write } = preset.model.instructions;
  if (!read || !write) return [];
  const differences = [`your write is ${describe(read)}`];
  return [{ target: changed(preset, { instructions: { read: write, write: read } }), differences, isWhole: true }];
}

function exchangedOpcodes(preset: Target): Variant[] {
  const encodings = BASICS.map((name) => ({ name, ...(parseEncoding(preset.model.instructions[name]) as Encoding) }));
  return encodings.flatMap((one, at) =>
    encodings.slice(at + 1).map((other) => ({
      target: changed(preset, {
        instructions: {
          [one.name]: `${other.opcode} ${one.mnemonic}`,
          [other.name]: `${one.opcode} ${other.mnemonic}`,
        },
      }),
      differences: [
        `your ${one.mnemonic} is opcode ${other.opcode} and your ${other.mnemonic} is opcode ${one.opcode}`,
      ],
      isWhole: true,
    })),
  );
}

/** Finds the number under which each failed operation works. It must be one that no working operation has. */
async function renumber(target: Target, failed: readonly Probe[], passes: Passes): Promise<Map<Probe, string>> {
  const { instructions } = target.vmModel;
  const isFree = (name: string) =>
    failed.some(({ operation }) => operation === name) || /^(?:negate|odd|even|modulo)$/.test(name);
  const taken = new Set(
    Object.entries(instructions).flatMap(([name, encoding]) => (isFree(name) ? [] : numbersIn(encoding))),
  );
  const numbers = new Map<Probe, string>();
  for (const probe of failed.length > 1 ? failed : []) {
    const name = probe.operation as keyof Instructions;
    for (const encoding of numberingsOf(parseEncoding(instructions[name]) as Encoding)) {
      if (
        taken.has(numbersIn(encoding)) ||
        !(await passes(probe, changed(target, { instructions: { [name]: encoding } })))
      )
        continue;
      if (encoding !== instructions[name]) numbers.set(probe, encoding);
      taken.add(numbersIn(encoding));
      break;
    }
  }
  return numbers;
}

/** An operation is chosen by the M of a shared opcode, or has an opcode of its own after those of the basic instructions. */
function numberingsOf({ opcode, mnemonic, selector }: Encoding): string[] {
  return Array.from({ length: NUMBERS_TRIED }, (_, at) =>
    selector === undefined ? `${FIRST_OWN_OPCODE + at} ${mnemonic}` : `${opcode} ${mnemonic} ${at + 1}`,
  );
}

const numbersIn = (encoding: string | null): string => `${encoding?.match(/\d+/g)}`;

const describe = (encoding: string): string =>
  /\d$/.test(encoding) ? encoding.replace(/^\d+ /, "") : `opcode ${Number.parseInt(encoding, 10)}`;
