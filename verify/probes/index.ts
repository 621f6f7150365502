// Gets to know the student's tools before any verdict: how each is read, and the language and the machine that they are for.
import { COMMON, extend } from "../../compiler";
import { MACHINE_NAMES, type Model, modelOf } from "../../machine/models";
import type { Settings } from "../../tooling/settings/settings";
import type { TestProgram } from "../programs/test-program";
import { CompilerStage } from "../stages/compiler";
import { type Gap, leftOut, type Stage, untested } from "../stages/stage";
import { VmStage } from "../stages/vm";
import { avoiding, forMachineOnly, type Target } from "../target";
import { describeCompiler } from "../tools/compiler";
import { learnCompiler } from "../tools/compiler-controls";
import type { TimedTool } from "../tools/timed-tool";
import { codeFileOf, type StageName, TOOL_NAMES } from "../tools/tool";
import { Unreadable, unreadable } from "../tools/unreadable";
import { learnVm } from "../tools/vm";
import { probeAdditions } from "./additions";
import { framesOf, probeDialect } from "./dialect";
import type { ProbedCompiler } from "./dialect-probe";
import { type MachineFit, type SettledMachine, settleMachine } from "./machine";
import { additionsNote, describeMisfit, dialectNote, machineNote } from "./notes";
import { compilerScorer, vmScorer } from "./scorers";

export interface Tools extends Readonly<Record<StageName, TimedTool | undefined>> {
  /** The user's `--code`. */
  readonly code: string | undefined;
  readonly width: number;
}

export interface Knowledge {
  readonly target: Target;
  /** For the tools that could be read. */
  readonly stages: readonly Stage[];
  readonly unreadable: ReadonlyMap<StageName, Unreadable>;
  readonly gaps: readonly Gap[];
  /** Probes that the compiler crashed on. They become checks. */
  readonly crashes: readonly TestProgram[];
  /** What was found, in sentences. */
  readonly notes: readonly string[];
}

export const learn = (settings: Settings, tools: Tools): Promise<Knowledge> => new Learner(settings, tools).learn();

const UNPROBED = extend(COMMON, { name: "the compiler's dialect" });

const STALLED = [
  "its runs stalled too often to tell which machine it is for",
  "Try again when the computer is less busy, or give --machine.",
] as const;

class Learner {
  private readonly models: readonly Model[];
  private readonly isDialectPinned: boolean;
  private readonly isMachinePinned: boolean;
  private readonly unreadable = new Map<StageName, Unreadable>();
  private readonly gaps: Gap[] = [];
  private readonly crashes: TestProgram[] = [];
  private readonly notes: string[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly tools: Tools,
  ) {
    this.models = settings.machine ? [modelOf(settings.machine)] : MACHINE_NAMES.map(modelOf);
    this.isDialectPinned = !settings.dialect.isOpen;
    this.isMachinePinned = settings.machine !== undefined;
  }

  async learn(): Promise<Knowledge> {
    const { isDialectPinned, isMachinePinned, models, tools } = this;
    const assumed = this.assumedTarget();
    const compiler = await this.learnCompiler(assumed);
    const isProbed = compiler !== undefined && !isDialectPinned;
    const language = isProbed
      ? await this.probeDialect(compiler.target, compiler)
      : (compiler?.target ?? (isDialectPinned ? assumed : forMachineOnly(assumed)));

    const machine = await settleMachine(
      language,
      { all: models, forCompiler: compiler?.models ?? [], isPinned: isMachinePinned },
      {
        compiler: compiler && compilerScorer(compiler.tool, compiler.profile),
        vm: tools.vm && vmScorer(tools.vm, codeFileOf(tools.code)),
      },
    );
    const fitted = isProbed ? machine.targets[0] : await this.probeDialect(machine.targets[0], compiler);
    if (isDialectPinned || isProbed)
      this.notes.push(dialectNote(fitted, isDialectPinned ? assumed.dialect : undefined));
    this.noteMachine(machine);

    const stages = [
      compiler && machine.compiler && this.compilerStage(compiler, fitted, machine.compiler, machine.decidedBy),
      tools.vm && machine.vm && (await this.vmStage(tools.vm, fitted, machine.vm)),
    ].filter((stage) => stage !== undefined);
    const usable = isProbed && this.unreadable.has("compiler") ? forMachineOnly(fitted) : fitted;
    const { unknown, gaps } = await probeAdditions(usable, stages);
    if (unknown.length > 0) this.notes.push(additionsNote(unknown));
    const unclear = machine.unclear.flatMap(({ features = [] }) => features);
    return {
      target: avoiding(usable, [...unclear, ...unknown]),
      stages,
      unreadable: this.unreadable,
      gaps: [...this.gaps, ...gaps],
      crashes: this.crashes,
      notes: stages.length > 0 ? this.notes : [],
    };
  }

  private assumedTarget(): Target {
    const { dialect: chosen, io, stackCells } = this.settings;
    const pinned = chosen.rules.output === "lines" ? chosen : extend(chosen, { rules: { output: "lines" } });
    const [model] = this.models as [Model];
    return {
      dialect: this.isDialectPinned ? pinned : UNPROBED,
      lacks: new Set(),
      avoids: new Set(),
      model,
      vmModel: model,
      io,
      stackCells,
    };
  }

  private async learnCompiler(assumed: Target): Promise<ProbedCompiler | undefined> {
    const { compiler: tool, code: place } = this.tools;
    const learned =
      tool &&
      (await learnCompiler(tool, { targets: framesOf(assumed, this.isDialectPinned), models: this.models, place }));
    if (learned instanceof Unreadable) this.unreadable.set("compiler", learned);
    return tool && learned && !(learned instanceof Unreadable) ? { ...learned, tool } : undefined;
  }

  private async probeDialect(start: Target, compiler: ProbedCompiler | undefined): Promise<Target> {
    compiler?.tool.startStep();
    const { target, doubts, crashes } = await probeDialect(
      start,
      compiler,
      this.isDialectPinned || !compiler,
      this.tools.width,
    );
    this.crashes.push(...crashes);
    for (const [name, verdict] of doubts) this.gaps.push({ stage: "compiler", name, verdict });
    return target;
  }

  private noteMachine(machine: SettledMachine): void {
    const { targets, decidedBy } = machine;
    const fit = machine[decidedBy];
    if (fit) this.notes.push(machineNote(targets, fit, this.isMachinePinned));
    const { name } = targets[0].model;
    const unclear = untested(
      `Your machine does not do this as ${name} does. We cannot tell whether that is your course's way, or a bug. If ${name} is your course's machine, give --machine ${name}.`,
    );
    for (const probe of machine.unclear) this.gaps.push({ stage: "vm", name: `'${probe.name}'`, verdict: unclear });
    if (!fit?.variant) return;
    const reason = `We cannot tell whether the differences from ${name} are your course's, or bugs. Describe your machine in pl0.json, or give --machine ${name}.`;
    this.gaps.push({ stage: decidedBy, name: "the machine", verdict: untested(reason) });
  }

  private compilerStage(
    { tool, profile }: ProbedCompiler,
    target: Target,
    fit: MachineFit,
    decidedBy: StageName,
  ): Stage | undefined {
    if (fit.ranking.isUnsure) return this.giveUp("compiler", fit, ...STALLED);
    if ((fit.ranking.first?.isRefused ?? true) && !this.isDialectPinned)
      return this.giveUp(
        "compiler",
        fit,
        "it takes no program that prints a number",
        "If your course spells 'write' in another way, name its dialect with --dialect.",
      );
    const note = describeCompiler(profile, this.tools.code);
    if (note) this.notes.push(note);
    const runsCode = fit.runsCode && (decidedBy === "compiler" || !fit.variant);
    return new CompilerStage(tool, profile, target, this.isMachinePinned ? "pinned" : runsCode ? "probed" : "unknown");
  }

  private async vmStage(tool: TimedTool, target: Target, fit: MachineFit): Promise<Stage | undefined> {
    if (fit.ranking.isUnsure) return this.giveUp("vm", fit, ...STALLED);
    const [file, { name }] = [codeFileOf(this.tools.code), fit.ranking.best[0].model];
    tool.startStep();
    const profile = fit.runsCode ? await learnVm(tool, file, target) : undefined;
    const comparesTrace = profile?.tracePlace !== undefined && !fit.traceDifference;
    if (!profile || (!comparesTrace && !profile.output)) {
      const hasRun = fit.traceDifference !== undefined || fit.ranking.first?.hasRightOutput === true;
      const misfit = hasRun && describeMisfit(fit);
      const why = misfit ? `no preset fits it. ${misfit}` : "our simplest programs did not come out right on it";
      const advice = tool.command.includes("{code}")
        ? `That is code for ${name}, and should print 173. Name your course's machine with --machine, or describe it in pl0.json.`
        : `The code was in ${file}. If your machine takes its file as an argument, write {code} there. If it opens another name, give that with --code.`;
      return this.giveUp("vm", fit, why, advice);
    }
    if (fit.traceDifference) {
      const reason = `No preset fits it, so only the output is compared. With --machine ${target.model.name}, a difference is a finding.`;
      this.gaps.push({ stage: "vm", name: "the trace", verdict: (fit.isOtherMachine ? leftOut : untested)(reason) });
    } else if (!profile.output) {
      const reason = "We did not find the values that the machine prints, so only its trace is compared.";
      this.gaps.push({ stage: "vm", name: "the output", verdict: untested(reason) });
    } else {
      const how = comparesTrace
        ? "trace is compared row by row, and its output too"
        : "output is compared, as it prints no trace";
      this.notes.push(`The machine's ${how}.`);
    }
    return new VmStage(tool, profile, comparesTrace);
  }

  private giveUp(stage: StageName, { ranking: { first } }: MachineFit, why: string, advice: string): undefined {
    const headline = `Could not read your ${TOOL_NAMES[stage]}: ${why}.`;
    this.unreadable.set(
      stage,
      first ? unreadable(this.tools[stage] as TimedTool, headline, first, advice) : new Unreadable([headline, advice]),
    );
    return undefined;
  }
}
