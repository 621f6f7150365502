import type { Analysis } from "../analysis";
import type { Comment } from "../scanner/tokens";
import { spells } from "../syntax/spelling";
import { type Dialect, type Feature, has, isWord, type SpelledRole } from "./dialect";
import { AUTO, PL0_PRESETS } from "./presets";
import { Vocabulary } from "./vocabulary";

/** The spellings that a file uses for each role, in order of first use. */
function usedSpellings({ tokens, programLength }: Analysis): Map<SpelledRole, Set<string>> {
  const used = new Map<SpelledRole, Set<string>>();
  for (let index = 0; index < programLength; index++) {
    const role = tokens.role(index) as SpelledRole;
    if (role in AUTO.spellings) used.set(role, (used.get(role) ?? new Set<string>()).add(tokens.text(index)));
  }
  return used;
}

/** The preset that a file departs from least. It only names the file's habits: `auto` reads it regardless. */
export function guessDialect(analysis: Analysis): Dialect {
  if (!analysis.dialect.lenient) return analysis.dialect;
  const used = usedSpellings(analysis);
  const commentMarks = new Set(analysis.tokens.comments.map(({ open }) => open));
  const features = new Set(analysis.features);
  if (analysis.usesBareCalls) features.add("parameters");

  const misfits = (preset: Dialect): number => {
    const { rules, comments } = preset;
    const opens = [...comments.line, ...comments.block.map(([open]) => open)];
    const allows = (feature: string) =>
      feature === "unorderedSections"
        ? rules.sections === "any"
        : feature === "repeatedSections"
          ? rules.sections !== "once"
          : rules[feature as Feature];
    const failures = [
      ...[...used].map(([role, texts]) => [...texts].some((text) => !spells(preset, role, text))),
      ...[...commentMarks].map((open) => !opens.includes(open)),
      ...[...features].map((feature) => !allows(feature)),
      has(preset, "fi") && used.has("if") && !used.has("fi"),
    ];
    return failures.filter(Boolean).length;
  };
  const scores = PL0_PRESETS.map(misfits);
  return PL0_PRESETS[scores.indexOf(Math.min(...scores))] ?? AUTO;
}

/** How to write each role in this file: as the file does, or else as its dialect would, in the file's case. */
export function ownSpellings(analysis: Analysis): (role: SpelledRole) => string | undefined {
  const { dialect } = analysis;
  const used = usedSpellings(analysis);
  const guess = guessDialect(analysis);
  const words = [...used.values()].flatMap((texts) => [...texts].filter(isWord));
  const shouts = words.length > 0 && words.every((word) => word === word.toUpperCase());
  return (role) => {
    const written = [...(used.get(role) ?? [])].find((text) => dialect.lenient || spells(dialect, role, text));
    const text = written ?? guess.spellings[role][0];
    return shouts && text && spells(dialect, role, text.toUpperCase()) ? text.toUpperCase() : text;
  };
}

export interface OwnComments {
  readonly line: string | undefined;
  readonly block: readonly [open: string, close: string] | undefined;
}

/** The marks with which to write a comment in this file: those that it uses, or else its dialect's. */
export function ownComments(analysis: Analysis): OwnComments {
  const { dialect, tokens, source } = analysis;
  const isAllowed = ({ start }: Comment) => !Vocabulary.of(dialect).markAt(source, start)?.comment?.foreign;
  const used = new Set(tokens.comments.filter(isAllowed).map(({ open }) => open));
  const { comments } = guessDialect(analysis);
  return {
    line: dialect.comments.line.find((open) => used.has(open)) ?? comments.line[0],
    block: dialect.comments.block.find(([open]) => used.has(open)) ?? comments.block[0],
  };
}
