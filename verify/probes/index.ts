// Settles the target: what was pinned, and what the student's programs show of the rest.
import { COMMON, extend } from "../../compiler";
import { codeLines } from "../../machine/formats/listing";
import { Op } from "../../machine/instructions";
import { MACHINE_NAMES, type Model, modelOf } from "../../machine/models";
import { listOf } from "../../text/words";
import type { Settings } from "../../tooling/settings/settings";
import type { Target } from "../target";
import type { PacedTool, Stage } from "../tool";
import { describeDialect, probeDialect, UNPROBED, WIDE } from "./dialect";
import { compilerScorer, LAYOUT_PROBES, narrow, PARITY_PROBES, variantsOf, vmScorer } from "./machine";

export type Tools = Readonly<Partial<Record<Stage, PacedTool>>>;

export interface Settled {
  readonly target: Target;
  /** What was found, in sentences. */
  readonly notes: readonly string[];
}

export async function settleTarget(settings: Settings, { compiler, vm }: Tools, width: number): Promise<Settled> {
  const { io, stackCells, machine } = settings;
  const isPinned = !settings.dialect.isOpen;
  const models = machine ? [modelOf(machine)] : MACHINE_NAMES.map(modelOf);
  const [model] = models as [Model];
  const printsOtherwise = isPinned && settings.dialect.rules.output !== "lines";
  const pinned = printsOtherwise ? extend(settings.dialect, { rules: { output: "lines" } }) : settings.dialect;
  const dialect = isPinned ? pinned : compiler ? UNPROBED : WIDE;
  const assumed: Target = { dialect, lacks: new Set(), model, vmModel: model, io, stackCells };
  const language = compiler ? await probeDialect(assumed, compiler, isPinned ? "frame" : "all", width) : assumed;

  let candidates = models.flatMap((each) =>
    (vm ? variantsOf(each, io) : [each]).map((vmModel): Target => ({ ...language, model: each, vmModel })),
  );
  const [byVm, byCompiler] = [vm && vmScorer(vm), compiler && compilerScorer(compiler)];
  const steps = [
    [byVm, LAYOUT_PROBES],
    [byCompiler, [...LAYOUT_PROBES, ...PARITY_PROBES]],
    [byVm, PARITY_PROBES],
  ] as const;
  for (const [scorer, probes] of steps) if (scorer) candidates = await narrow(candidates, probes, scorer);
  const [chosen] = candidates as [Target];
  const target = compiler && !isPinned ? chosen : await probeDialect(chosen, compiler, "open", width);

  const differences = describeDialect(target, isPinned ? dialect : COMMON);
  const dialectNote = isPinned
    ? `Dialect: ${[dialect.name, differences].filter(Boolean).join(", ")}.`
    : `Dialect, found by probing: PL/0${differences && ` ${differences}`}. Pin one with --dialect.`;
  return { target, notes: [...(isPinned || compiler ? [dialectNote] : []), machineNote(candidates, !!machine)] };
}

function machineNote(candidates: readonly Target[], isPinned: boolean): string {
  const [{ model, vmModel }] = candidates as [Target];
  const last = vmModel.encode(vmModel.mainEnds === "halt" ? Op.Halt : Op.Return, 0, 0, 0);
  const [reads, ends] = codeLines({ model, code: vmModel === model ? [] : [vmModel.encode(Op.Read, 0, 0, 0), last] });
  const name = reads ? `${model.name}, which reads with '${reads}' and ends with '${ends}'` : model.name;
  if (isPinned) return `Machine: ${name}.`;
  const rivals = [...new Set(candidates.map((each) => each.model.name))].slice(1);
  if (rivals.length + 1 === MACHINE_NAMES.length) return `Machine: ${name} is assumed, as no probe worked.`;
  const others = rivals.length > 0 ? ` (${listOf(rivals, "and")} would fit too)` : "";
  return `Machine, found by probing: ${name}${others}. Pin one with --machine.`;
}
