import { COMMON, type Dialect, extend, isError } from "../compiler";
import { type IoEncoding, type Model, modelOf } from "../machine/models";
import { LoadedFile } from "../tooling/loading/loaded-file";
import type { Language } from "../tooling/settings/languages";

/** The language and the machine that a student's programs are held to. */
export interface Target {
  readonly dialect: Dialect;
  /** Whether the dialect is only what probes have shown. */
  readonly isProbed: boolean;
  /** What the grammar has, but this course leaves out. The names are those of `featuresOf`. */
  readonly lacks: ReadonlySet<string>;
  /** Features and mnemonics that the language may have, but that the machine may lack or do in its own way. */
  readonly avoids: ReadonlySet<string>;
  /** The machine that the compiler's code is read for. */
  readonly model: Model;
  /** The same, with the numbers for input and output and the last instruction that the student's machine takes. */
  readonly vmModel: Model;
  readonly io: IoEncoding | undefined;
  readonly stackCells: number | undefined;
}

export const lacking = (target: Target, features: readonly string[]): Target => ({
  ...target,
  lacks: new Set([...target.lacks, ...features]),
});

export const avoiding = (target: Target, features: readonly string[]): Target => ({
  ...target,
  avoids: new Set([...target.avoids, ...features]),
});

export const onMachine = (target: Target, model: Model): Target => ({ ...target, model, vmModel: model });

/** These two are for tools that have no machine of ours. Their programs run on one only to say what is right. */
export const printingOnlyWrites = (target: Target): Target =>
  target.model.printsStores ? onMachine(target, modelOf("pm0")) : target;
export const printingSomething = (target: Target): Target =>
  target.lacks.has("write") ? onMachine(target, modelOf("pcode")) : target;

/** All that a machine can have an instruction for. */
const WIDE = extend(COMMON, { name: "auto", spellings: { modulo: ["mod"], even: ["even"] } });

/** For a program that goes to a machine as our code, so that what the compiler reads does not matter. */
export const forMachineOnly = (target: Target): Target => ({ ...target, dialect: WIDE, lacks: new Set() });

/** Correct code may need more stack than ours. */
const AMPLE_STACK = 1 << 20;

function load(text: string, language: Language, machine: Model, { dialect, io }: Target): LoadedFile {
  const fixed = { pinnedBy: "explicit", isMachineForced: true, stackCells: AMPLE_STACK, warnings: {} } as const;
  return new LoadedFile(text, { language, dialect, machine, io, ...fixed });
}

export const loadSource = (text: string, target: Target): LoadedFile => load(text, "pl0", target.vmModel, target);

export const loadCode = (text: string, target: Target): LoadedFile => load(text, "pm0", target.model, target);

export function firstError({ diagnostics, lines }: LoadedFile): string | undefined {
  const error = diagnostics.find(isError);
  return error && `line ${lines.lineAt(error.start) + 1}: ${error.message}`;
}
