// An early homework may not ask for an optional instruction. The machine then does with it what it does with any wrong number.
import { parseEncoding } from "../../machine/models/description";
import type { Target } from "../target";
import { summaryOf } from "../tools/calls";
import { OPTIONAL_PROBES, type Probe } from "./machine-probes";
import type { Scorer } from "./scorers";
import { changed } from "./variants";

/** No course has an operation with this number, and no probe prints it. */
const UNUSED_NUMBER = 87;

export async function unknownInstructions(target: Target, scorer: Scorer): Promise<Probe[]> {
  const areUnknown = await Promise.all(OPTIONAL_PROBES.map((probe) => isUnknown(probe, target, scorer)));
  return OPTIONAL_PROBES.filter((_, at) => areUnknown[at]);
}

async function isUnknown(probe: Probe, target: Target, scorer: Scorer): Promise<boolean> {
  const { optional } = probe;
  const encoding = optional && parseEncoding(target.vmModel.instructions[optional]);
  const own = encoding && (await scorer.score(probe, target, "short"));
  if (!own || own.hasRightOutput || own.run.ending !== "exit") return false;
  const { opcode, mnemonic, selector } = encoding;
  const unused = selector === undefined ? `${UNUSED_NUMBER} ${mnemonic}` : `${opcode} ${mnemonic} ${UNUSED_NUMBER}`;
  const other = await scorer.score(probe, changed(target, { instructions: { [optional]: unused } }), "short");
  const [ownWords, otherWords] = [own, other].map((fit) => fit && summaryOf(fit.run).match(/\d+|[^\s\d]+/g));
  const renumbered = otherWords?.map((word) => (word === `${UNUSED_NUMBER}` ? `${selector ?? opcode}` : word));
  return `${ownWords}` === `${renumbered}`;
}
