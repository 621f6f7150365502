// How to write new text so that it looks like the rest of its file.
import { type Analysis, type Comment, isWord, type SpelledRole, spells, Vocabulary } from "../../compiler";

/** How to write each role in this file: as the file does, or else as its dialect would, in the file's case. */
export function ownSpellings({ chosen, preset, usage }: Analysis): (role: SpelledRole) => string | undefined {
  const words = [...usage.spellings.values()].flatMap((texts) => [...texts.keys()].filter(isWord));
  const shouts = words.length > 0 && words.every((word) => word === word.toUpperCase());
  return (role) => {
    const written = [...(usage.spellings.get(role)?.keys() ?? [])].find(
      (text) => chosen.isOpen || spells(chosen, role, text),
    );
    const text =
      written ??
      preset.spellings[role].find((each) => spells(chosen, role, each) || each === "=") ??
      (preset.spellings[role][0] && chosen.spellings[role][0]);
    return shouts && text && spells(chosen, role, text.toUpperCase()) ? text.toUpperCase() : text;
  };
}

export interface OwnComments {
  readonly line: string | undefined;
  readonly block: readonly [open: string, close: string] | undefined;
}

/** The marks with which to write a comment in this file: those that it uses, or else its dialect's. */
export function ownComments({ chosen, preset, tokens, source }: Analysis): OwnComments {
  const isAllowed = ({ start }: Comment) => !Vocabulary.of(chosen).markAt(source, start)?.comment?.foreign;
  const used = new Set(tokens.comments.filter(isAllowed).map(({ open }) => open));
  return {
    line: chosen.comments.line.find((open) => used.has(open)) ?? preset.comments.line[0],
    block: chosen.comments.block.find(([open]) => used.has(open)) ?? preset.comments.block[0],
  };
}
