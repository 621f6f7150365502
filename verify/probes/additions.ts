// Unless the machine's description numbers them, our added instructions are used only with tools that know them.
import { additionsIn } from "../../machine/models";
import { programFrom } from "../programs";
import type { Draft } from "../programs/feature-programs";
import { isHang, type Stage, unfinished } from "../stages/stage";
import { avoiding, type Target } from "../target";
import type { StageName } from "../tools/tool";
import type { Gap } from "./knowledge";

const PROBES: readonly Draft[] = [
  { name: "arrays", text: "var a[2]; begin a[1] := 7; write a[1] end." },
  { name: "references", text: "var x; procedure p(var y); y := 7; begin call p(x); write x end." },
  { name: "text", text: "write 'ok', 7." },
  { name: "characters", text: "var x; begin readChar x; write x end.", input: [55] },
];

const HANGS = unfinished(
  "It does not finish such a program, so we cannot tell whether it has the instructions for this.",
);

export function withoutAdditions(target: Target): Target {
  const { additions, encodings } = target.vmModel;
  return avoiding(
    target,
    [...additions].flatMap((op) => encodings.get(op)?.mnemonic ?? []),
  );
}

/** Gives the mnemonics that a tool does not know. */
export async function probeAdditions(
  target: Target,
  stages: readonly Stage[],
): Promise<{ unknown: string[]; gaps: [StageName, Gap][] }> {
  const [known, needed, gaps] = [new Set<string>(), new Set<string>(), [] as [StageName, Gap][]];
  for (const program of PROBES.flatMap((probe) => programFrom(probe, target) ?? [])) {
    const mnemonics = additionsIn(program.reference.executable);
    const passes = async (stage: Stage) => {
      let verdict = await stage.check(program, "short");
      if (verdict.status !== "passed") verdict = await stage.check(program, "whole");
      if (isHang(verdict)) gaps.push([stage.name, { name: program.name, verdict: HANGS }]);
      return verdict.status === "passed";
    };
    const isKnown = mnemonics.length > 0 && (await Promise.all(stages.map(passes))).every(Boolean);
    for (const mnemonic of mnemonics) (isKnown ? known : needed).add(mnemonic);
  }
  return { unknown: [...needed].filter((mnemonic) => !known.has(mnemonic)), gaps };
}
