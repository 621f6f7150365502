// Gets to know the tools that are judged with no machine: a parser, and one that runs the program itself.
import { mistakeProgram } from "../programs";
import { featureDrafts } from "../programs/feature-programs";
import { type Mistake, mistakes } from "../programs/mistakes";
import { ParserStage } from "../stages/parser";
import { RunStage } from "../stages/run";
import { untested } from "../stages/stage";
import { lacking, printingOnlyWrites, printingSomething } from "../target";
import { typesOnlyInput } from "../tools/calls";
import { learnParser } from "../tools/parser-controls";
import { type LearnedRunner, learnPrompts, learnRunner, losesLaterInput, showsInput } from "../tools/run-controls";
import { valuesIn } from "../tools/run-output";
import { describeTool } from "../tools/source-tool";
import type { TimedTool } from "../tools/timed-tool";
import { describePlace, STDOUT } from "../tools/tool";
import { Unreadable } from "../tools/unreadable";
import { framesOf, probeDialect, waysToWrite } from "./dialect";
import type { ProbedTool } from "./dialect-probe";
import { type Assumed, type Gap, type Given, type Knowledge, unread } from "./knowledge";
import { dialectNote } from "./notes";
import { END_MARK } from "./questions";

export async function probeParser(
  tool: TimedTool,
  assumed: Assumed,
  given: Given,
  name: "parser" | "run" = "parser",
): Promise<Knowledge> {
  const parser = await learnParser(
    name,
    tool,
    framesOf(printingOnlyWrites(assumed.target), assumed.isDialectPinned),
    given,
  );
  if (parser instanceof Unreadable) return unread(name, parser, assumed.target);
  const probed = await probeDialect(parser.target, { ...parser, name }, assumed.isDialectPinned, given.width);
  const target = printingSomething(probed.target);

  const overlooks = async (kind: Mistake["kind"]) => {
    const programs = mistakes(target).flatMap((each) => (each.kind === kind && mistakeProgram(each, target)) || []);
    const verdicts = await Promise.all(
      programs.map((program) => new ParserStage(name, parser).check(program, "short")),
    );
    const judged = verdicts.filter(({ status }) => status !== "untested");
    return judged.length > 0 && judged.every((each) => each.status === "failed" && each.kind === "acceptance");
  };
  const kinds = ["names", "uses"] as const;
  const overlooked = assumed.isGraded ? [] : await Promise.all(kinds.map(overlooks));
  const stage = new ParserStage(
    name,
    parser,
    kinds.filter((_, at) => overlooked[at]),
  );
  return {
    learned: [{ ...probed, name, stage, target, drafts: featureDrafts(target), mistakes: mistakes(target) }],
    notes: [dialectNote(probed.certain, assumed), ...describeTool(name, parser)],
    probed: { dialect: !assumed.isDialectPinned, machine: false },
  };
}

const NO_OUTPUT: Gap = {
  name: "the output",
  verdict: untested(
    "We did not find what the simplest program prints, so the tool is checked only on what it accepts and refuses. If it needs an option or an answer to run the program, add that. If it does not run programs, check it as a parser or a compiler.",
  ),
};
const NO_INPUT: Gap = {
  name: "read",
  verdict: untested(
    "A number on standard input did not reach the program. We cannot tell whether the tool takes it in another way.",
  ),
};
const ONE_INPUT: Gap = {
  name: "read",
  verdict: untested(
    "Only the first number on standard input reached the program. If the tool makes a new reader for each read, make one for all.",
  ),
};

export async function probeRunner(tool: TimedTool, assumed: Assumed, given: Given): Promise<Knowledge> {
  const { isDialectPinned } = assumed;
  const frames = framesOf(printingOnlyWrites(assumed.target), isDialectPinned);
  const found = await learnRunner(tool, frames, (frame) => (isDialectPinned ? [frame] : waysToWrite(frame)), given);
  if (!found) {
    tool.startStep();
    const asParser = await probeParser(tool, assumed, given, "run");
    return { ...asParser, learned: asParser.learned.map((each) => ({ ...each, gaps: [NO_OUTPUT, ...each.gaps] })) };
  }
  const probed = await probeDialect(found.target, printingProbes(found), isDialectPinned, given.width);
  const prompted = await learnPrompts(found, probed.target);
  const isReadInDoubt =
    !prompted && !(typesOnlyInput(found.call) && (isDialectPinned || (await showsInput(found, probed.target))));
  const runner = prompted ?? found;
  const readsOnce = prompted !== undefined && (await losesLaterInput(prompted, probed.target));
  const target = lacking(probed.target, isReadInDoubt ? ["read"] : readsOnce ? ["several inputs"] : []);
  const { place = STDOUT } = runner.formats[0] ?? {};
  const habits = describeTool(
    "run",
    runner,
    place !== STDOUT && `leaves the program's output in ${describePlace(place)}`,
    target.model.printsStores && "prints each value that is stored",
  );
  const learned = {
    name: "run",
    stage: new RunStage(runner),
    target,
    drafts: featureDrafts(target),
    mistakes: mistakes(target, true),
    gaps: [...probed.gaps, ...(isReadInDoubt ? [NO_INPUT] : readsOnce ? [ONE_INPUT] : [])],
    crashes: probed.crashes,
  } as const;
  return {
    learned: [learned],
    notes: [dialectNote(probed.certain, assumed), ...habits],
    probed: { dialect: !isDialectPinned, machine: false },
  };
}

/** The probes print what they would store last. The mark comes twice, since a prompt may hide the first. */
function printingProbes(runner: LearnedRunner): ProbedTool {
  const ending = new RegExp(`(\\w+) := ${END_MARK};\\s*\\w+ := x`);
  return {
    ...runner,
    name: "run",
    shown: ["write"],
    adapt: (draft) =>
      draft
        .replace(ending, `$1 := ${END_MARK};\n  write $1;\n  write $1;\n  write x`)
        .replace(/x := 2\.$/m, "write 2."),
    comesOutRight: ({ run }, { result }) =>
      runner.formats.some((format) => {
        const values = valuesIn(run, format).join(format.isJoined ? "" : " ");
        return new RegExp(`${END_MARK}(?: ?${result})+$`).test(values);
      }),
  };
}
