// Gets to know a compiler and a machine. They are probed together, since each tells of the other's machine.
import { MACHINE_NAMES, modelOf } from "../../machine/models";
import { listOf } from "../../text/words";
import { featureDrafts, LONG_LOOP } from "../programs/feature-programs";
import { mistakes } from "../programs/mistakes";
import type { TestProgram } from "../programs/test-program";
import { CompilerStage } from "../stages/compiler";
import { leftOut, type Stage, untested } from "../stages/stage";
import { VmStage } from "../stages/vm";
import { avoiding, forMachineOnly, lacking, type Target } from "../target";
import { describeCall, readsCodeFromInput } from "../tools/calls";
import { type LearnedCompiler, learnCompiler } from "../tools/compiler-controls";
import { type CalledTool, describeTool } from "../tools/source-tool";
import type { TimedTool } from "../tools/timed-tool";
import { codeFileOf, DEFAULT_CODE_FILE, describePlace, STDOUT, type StageName, TOOL_NAMES } from "../tools/tool";
import { type HelpfulOption, Unreadable, unreadable } from "../tools/unreadable";
import { findVmCall, learnVm } from "../tools/vm";
import { probeAdditions, withoutAdditions } from "./additions";
import { framesOf, probeDialect } from "./dialect";
import { probedCompiler } from "./dialect-probe";
import type { Assumed, Gap, Given, Knowledge, LearnedTool } from "./knowledge";
import { type MachineFit, type SettledMachine, settleMachine } from "./machine";
import { EVEN_PROBE, ODD_PROBE } from "./machine-probes";
import { additionsNote, describeMisfit, dialectNote, machineNote, NO_TRACE } from "./notes";
import { compilerScorer, type MachineStage, vmScorer } from "./scorers";

export const probeMachineTools = (assumed: Assumed, given: Given): Promise<Knowledge> =>
  new Learner(assumed, given).learn();

const STALLED = [
  "its runs stalled too often to tell which machine it is for",
  "Try again when the computer is less busy, or pin your machine.",
  ["machine"],
] as const;

const REMAINDER = leftOut(
  "Your ODD gives the remainder, as some handouts for this machine say. True is 0 there, so it holds for even numbers. To have it tested, pin your machine.",
);

const UNKNOWN = leftOut(
  "Your machine does not know this instruction, and not every homework has it. To have it tested, pin your machine.",
);

const NO_INPUT: Gap = {
  name: "read",
  verdict: leftOut("The machine reads its code from standard input, so a program's input has no way to reach it."),
};

/** A machine that reads until `feof` counts the last line end as an instruction. A course's own files may have none. */
async function settleWithCall(
  vm: CalledTool | undefined,
  settle: (vm: CalledTool | undefined) => Promise<SettledMachine>,
): Promise<{ vm: CalledTool | undefined; machine: SettledMachine }> {
  const usual = { vm, machine: await settle(vm) };
  if (!vm || !usual.machine.vm?.isOtherMachine) return usual;
  const trimmed = { ...vm, call: { ...vm.call, isTrimmed: true } };
  const machine = await settle(trimmed);
  return machine.vm?.runsCode && machine.vm.ranking.first?.trace && !machine.vm.traceDifference
    ? { vm: trimmed, machine }
    : usual;
}

class Learner {
  private readonly unreadable = new Map<StageName, Unreadable>();
  private readonly gaps: [StageName, Gap][] = [];
  private readonly crashes: TestProgram[] = [];
  private readonly notes: string[] = [];

  constructor(
    private readonly assumed: Assumed,
    private readonly given: Given,
  ) {}

  async learn(): Promise<Knowledge> {
    const { assumed, given } = this;
    const { target: start, isDialectPinned, isMachinePinned } = assumed;
    const models = isMachinePinned ? [start.model] : MACHINE_NAMES.map(modelOf);
    const [tool, vmTool] = [given.tools.get("compiler"), given.tools.get("vm")];
    const found = tool && (await learnCompiler(tool, framesOf(start, isDialectPinned), models, given));
    if (found instanceof Unreadable) this.unreadable.set("compiler", found);
    const compiler = found instanceof Unreadable ? undefined : found;
    const isProbed = compiler !== undefined && !isDialectPinned;
    const language = isProbed
      ? await this.probeDialect(compiler.target, compiler)
      : (compiler?.target ?? (isDialectPinned ? start : forMachineOnly(start)));

    const called = vmTool && { tool: vmTool, call: await findVmCall(vmTool, models, start, given) };
    const hasNoInput = called && readsCodeFromInput(called.call, called.tool);
    if (hasNoInput) this.gaps.push(["vm", NO_INPUT]);
    const { vm, machine } = await settleWithCall(called, (each) =>
      settleMachine(
        hasNoInput ? avoiding(language, ["read"]) : language,
        { all: models, forCompiler: compiler?.models ?? [], isPinned: isMachinePinned },
        { compiler: compiler && compilerScorer(compiler), vm: each && vmScorer(each) },
      ),
    );
    const fitted = isProbed ? machine.targets[0] : await this.probeDialect(machine.targets[0], compiler);
    this.noteMachine(machine);

    const stages = [
      compiler && machine.compiler && this.compilerStage(compiler, fitted, machine.compiler, machine.decidedBy),
      vm && machine.vm && (await this.vmStage(vm, fitted, machine.vm)),
    ].filter((stage) => stage !== undefined);
    const usable = isProbed && this.unreadable.has("compiler") ? forMachineOnly(fitted) : fitted;
    const { unknown, gaps } = await probeAdditions(assumed.isGraded ? withoutAdditions(usable) : usable, stages);
    this.gaps.push(...gaps);
    if (unknown.length > 0) this.notes.push(additionsNote(unknown));
    const unclear = machine.unclear.flatMap(({ features = [] }) => features);
    const target = avoiding(lacking(usable, [...start.lacks]), [...unclear, ...unknown]);
    const isRead = stages.length > 0;
    return {
      learned: (["compiler", "vm"] as const).flatMap((name) => this.learnedOf(name, stages, target)),
      notes: isRead ? this.notes : [],
      probed: { dialect: isProbed && !this.unreadable.has("compiler"), machine: isRead && !isMachinePinned },
    };
  }

  private learnedOf(name: MachineStage, stages: readonly Stage[], target: Target): LearnedTool[] {
    const stage = stages.find((each) => each.name === name) ?? this.unreadable.get(name);
    const gaps = this.gaps.flatMap(([owner, gap]) => (owner === name && !this.unreadable.has(name) ? gap : []));
    const drafts = [...featureDrafts(target), ...(stage instanceof VmStage && !stage.comparesTrace ? [LONG_LOOP] : [])];
    const own =
      name === "compiler" ? { mistakes: mistakes(target), crashes: this.crashes } : { mistakes: [], crashes: [] };
    return stage ? [{ name, stage, target, drafts, gaps, ...own }] : [];
  }

  private async probeDialect(start: Target, compiler: LearnedCompiler | undefined): Promise<Target> {
    const isPinned = this.assumed.isDialectPinned || !compiler;
    const { target, certain, gaps, crashes } = await probeDialect(
      start,
      compiler && probedCompiler(compiler),
      isPinned,
      this.given.width,
    );
    if (compiler || this.assumed.isDialectPinned) this.notes.push(dialectNote(certain, this.assumed));
    this.crashes.push(...crashes);
    for (const gap of gaps) this.gaps.push(["compiler", gap]);
    return target;
  }

  private noteMachine(machine: SettledMachine): void {
    const { targets, decidedBy } = machine;
    const fit = machine[decidedBy];
    if (fit) this.notes.push(machineNote(targets, fit, this.assumed.isMachinePinned));
    const { name, instructions } = targets[0].model;
    const unclear = untested(
      `Your ${TOOL_NAMES[decidedBy]} does not do this as ${name} does. We cannot tell whether that is your course's way, or a bug. If ${name} is your course's machine, pin it.`,
    );
    for (const probe of machine.unclear) {
      // Where it is made of other instructions, its failure says nothing more than theirs.
      if (probe === EVEN_PROBE && !instructions.even) continue;
      const isRemainder = probe === ODD_PROBE && machine.oddIsRemainder;
      const verdict = isRemainder ? REMAINDER : machine.unknown.includes(probe) ? UNKNOWN : unclear;
      this.gaps.push([decidedBy, { name: `'${probe.name}'`, verdict }]);
    }
    // A machine that starts elsewhere, and numbers its operations in its own way, is plainly another course's.
    if (!fit?.variant || (fit.isOtherMachine && fit.variant.isOnlyRenumbered)) return;
    const reason = `We cannot tell whether the differences from ${name} are your course's, or bugs. Describe your machine in pl0.json, or pin ${name}.`;
    this.gaps.push([decidedBy, { name: "the machine", verdict: untested(reason) }]);
  }

  private compilerStage(
    compiler: LearnedCompiler,
    target: Target,
    fit: MachineFit,
    decidedBy: StageName,
  ): Stage | undefined {
    if (fit.ranking.isUnsure) return this.giveUp("compiler", fit, ...STALLED);
    // One that has taken the probe of `write` has it, and a bug.
    const { first } = fit.ranking;
    if ((!first || (first.isRefused && target.lacks.has("write"))) && !this.assumed.isDialectPinned)
      return this.giveUp(
        "compiler",
        fit,
        "it takes no program that prints a number",
        "If your course spells 'write' in another way, name its dialect, or describe it in pl0.json.",
        ["dialect"],
      );
    const { place } = compiler;
    const leaves = place === STDOUT ? "prints its code" : `leaves its code in ${describePlace(place)}`;
    this.notes.push(...describeTool("compiler", compiler, place !== (this.given.code || DEFAULT_CODE_FILE) && leaves));
    const runsCode = fit.runsCode && (decidedBy === "compiler" || !fit.variant);
    return new CompilerStage(
      compiler,
      target,
      this.assumed.isMachinePinned ? "pinned" : runsCode ? "probed" : "unknown",
    );
  }

  private async vmStage({ tool, call }: CalledTool, target: Target, fit: MachineFit): Promise<Stage | undefined> {
    if (fit.ranking.isUnsure) return this.giveUp("vm", fit, ...STALLED);
    const { name } = fit.ranking.best[0].model;
    tool.startStep();
    const profile = fit.runsCode ? await learnVm(tool, call, target) : undefined;
    const comparesTrace = profile?.tracePlace !== undefined && !fit.traceDifference;
    if (!profile || (!comparesTrace && !profile.output)) {
      const hasRun = fit.traceDifference !== undefined || fit.ranking.first?.hasRightOutput === true;
      const misfit = hasRun && describeMisfit(fit);
      const why = misfit ? `no preset fits it. ${misfit}` : "our simplest programs did not come out right on it";
      const advice = tool.command.includes("{code}")
        ? `That is code for ${name}, and should print 173. Name your course's machine, or describe it in pl0.json.`
        : `The code was in ${call.file}. If your machine takes its file as an argument, write {code} there. If it opens another name, say which.`;
      return this.giveUp("vm", fit, why, advice, ["machine", "code"]);
    }
    const habits = describeCall(call, tool, codeFileOf(this.given.code));
    if (habits.length > 0) this.notes.push(`The machine ${listOf(habits, "and")}.`);
    if (fit.traceDifference) {
      const reason = `No preset fits it, so only the output is compared. With ${target.model.name} pinned, a difference is a finding.`;
      this.gaps.push(["vm", { name: "the trace", verdict: (fit.isOtherMachine ? leftOut : untested)(reason) }]);
    } else if (!profile.output) {
      const reason = "We did not find the values that the machine prints, so only its trace is compared.";
      this.gaps.push(["vm", { name: "the output", verdict: untested(reason) }]);
    } else
      this.notes.push(comparesTrace ? "The machine's trace is compared row by row, and its output too." : NO_TRACE);
    return new VmStage(tool, profile, comparesTrace);
  }

  private giveUp(
    stage: StageName,
    { ranking: { first } }: MachineFit,
    why: string,
    advice: string,
    options: readonly HelpfulOption[],
  ): undefined {
    const headline = `Could not read your ${TOOL_NAMES[stage]}: ${why}.`;
    this.unreadable.set(
      stage,
      first
        ? unreadable(this.given.tools.get(stage) as TimedTool, headline, first, advice, options)
        : new Unreadable([headline, advice], options),
    );
    return undefined;
  }
}
