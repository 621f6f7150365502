import { AUTO, type Dialect, P, presetNamed, type WarningSwitches } from "../../compiler";
import { MAX_STACK_CELLS } from "../../machine/memory";
import { IO_ENCODINGS, type IoEncoding, isMachineName, type MachineChoice } from "../../machine/models";
import { type FileFacts, type Language, languageOf } from "./languages";

/** One source of choices: the command line or a launch, a `pl0.json`, or the editor's settings. */
export interface Choices {
  readonly dialect?: Dialect | undefined;
  readonly machine?: MachineChoice | undefined;
  readonly io?: IoEncoding | undefined;
  readonly stackCells?: number | undefined;
  readonly warnings?: WarningSwitches | undefined;
}

export interface Layers {
  readonly explicit?: Choices | undefined;
  readonly config?: Choices | undefined;
  readonly editor?: Choices | undefined;
}

/** How to read and run one file. */
export interface Settings {
  readonly language: Language;
  readonly dialect: Dialect;
  /** Which layer pinned the dialect, if any did. */
  readonly pinnedBy: keyof Layers | undefined;
  /** Unset for machine code that may decide for itself. */
  readonly machine: MachineChoice | undefined;
  /** Whether a flag or a launch chose it. */
  readonly isMachineForced: boolean;
  readonly io: IoEncoding | undefined;
  readonly stackCells: number | undefined;
  readonly warnings: WarningSwitches;
}

/** The editor's settings or a launch's attributes. What is not a valid choice counts as none. */
export function choicesFrom(values: Readonly<Record<string, unknown>> | null | undefined): Choices {
  const { dialect, machine, io, stackCells, warnings } = values ?? {};
  const isSize =
    typeof stackCells === "number" && Number.isInteger(stackCells) && stackCells >= 1 && stackCells <= MAX_STACK_CELLS;
  return {
    dialect: presetNamed(dialect),
    machine: isMachineName(machine) ? machine : undefined,
    io: IO_ENCODINGS.find((name) => name === io),
    stackCells: isSize ? stackCells : undefined,
    warnings: typeof warnings === "object" ? { ...warnings } : undefined,
  };
}

const ORDER = ["explicit", "config", "editor"] as const;

/** Settles a file's settings the same way for the editor, the debugger and the command line. */
export function settle(file: FileFacts, layers: Layers): Settings {
  const first = <T>(pick: (choices: Choices) => T | undefined): T | undefined =>
    ORDER.map((name) => pick(layers[name] ?? {})).find((value) => value !== undefined);

  const chooser = ORDER.find((name) => layers[name]?.dialect);
  const chosen = (chooser && layers[chooser]?.dialect) || AUTO;
  const detected = languageOf(file, chosen.language === "p");
  // A course's PL/0 dialect does not apply to the P files beside it, but a flag means this very file.
  const isForced = chooser === "explicit" && !chosen.isOpen && detected !== "pm0";
  const language = isForced ? (chosen.language === "p" ? "plang" : "pl0") : detected;
  const dialect = language === "plang" ? P : chosen.language === "p" ? AUTO : chosen;

  return {
    language,
    dialect,
    pinnedBy: dialect === chosen && !dialect.isOpen ? chooser : undefined,
    machine: first((layer) => layer.machine ?? (chooser && layer === layers[chooser] ? dialect.machine : undefined)),
    isMachineForced: layers.explicit?.machine !== undefined,
    io: first(({ io }) => io),
    stackCells: first(({ stackCells }) => stackCells),
    warnings: { ...layers.editor?.warnings, ...layers.config?.warnings, ...layers.explicit?.warnings },
  };
}
