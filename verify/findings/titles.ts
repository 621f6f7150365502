// A finding's title, short enough for a side bar.
import { keepsDistinctiveFeatures, mostTelling } from "../programs/features";
import type { TestProgram } from "../programs/test-program";
import type { Failure } from "../stages/stage";

const LEADS: Record<Failure["kind"], string> = {
  wrong: "Wrong",
  refusal: "Refuses",
  acceptance: "Accepts",
  "bad code": "Bad code",
  crash: "Crashes",
  hang: "Hangs",
  flood: "Never ends",
};

const MAX_SUBJECT_LENGTH = 26;
/** A program that cannot be made shorter than this fails for its length. */
const LONG_TOKENS = 60;

export const isLong = ({ program }: Failure): boolean => program.analysis.programLength > LONG_TOKENS;

export const LONG_PROGRAM = "a long program";

export const titled = ({ kind }: Failure, subject: string): string => `${LEADS[kind]}: ${subject}`;

/** A name such as "many variables" misleads once shrinking has taken them all away. */
const isStillNamed = ({ name, features }: TestProgram, left: ReadonlySet<string>): boolean =>
  keepsDistinctiveFeatures(features, left) &&
  [...features].every((feature) => left.has(feature) || !` ${name}`.includes(` ${feature}`));

/** `named` is the program before shrinking, if its name says what it tries. What is left says more, if that is short. */
export function titleOf(failure: Failure, named: TestProgram | undefined): string {
  const { name, features, reference, file, analysis } = failure.program;
  const lines = file.text
    .split("\n")
    .map((line) => line.replace(/^\s*(?:program .*|begin\b)?\s*/i, "").replace(/[;\s]*(?:\bend\b)?[;.\s]*$/i, ""));
  // A declaration of one short name has no part in the failure.
  const [statement = "", ...others] = lines.filter((line) => !/^(?:(?:var|int) \w)?$/i.test(line));
  const isAlone = others.length === 0 && !features.has("tab") && !/\bbegin\b.*\bbegin\b/is.test(file.text);
  const subjects = [
    !reference && name.replace(/^refuses /, ""),
    isAlone && statement.length <= MAX_SUBJECT_LENGTH && statement,
    named && isStillNamed(named, features) && name.replace(/^takes or refuses /, ""),
    isLong(failure) && LONG_PROGRAM,
  ];
  return titled(failure, subjects.find(Boolean) || mostTelling(features, analysis.dialect));
}
