import { isSlipFor, quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { isAddedRole, isParticle, isWord, SPELLED_ROLES, type SpelledRole, spells } from "../../../dialects/dialect";
import { respell } from "../../../scanner/edits";
import { startsStatement } from "../../../scanner/roles";
import { CODE_FOR } from "../expected";
import { type Candidate, errorAt, type Reading, recast } from "../mend";

const MAX_UNDECLARED = 50;
/** A declared name can be a slip too, as `i` for `if`, but only this few tokens before the parser is stuck. */
const REACH = 2;

/** Names that may be keywords with a slip in them. */
export function* typoCandidates(reading: Reading, stumbles: readonly number[], end: number): Generator<Candidate> {
  const { tokens, declared } = reading;
  const undeclared = tokens.kinds.filter(({ role, text }) => role === "name" && !declared.has(text));
  const suspects = new Set(
    undeclared
      .slice(0, MAX_UNDECLARED)
      .map(({ text }) => text)
      .filter((text) => keywordsLike(reading, text).length > 0),
  );
  const nearStumbles = stumbles.flatMap((index) => Array.from({ length: REACH + 1 }, (_, back) => index - back));
  const indexes = new Set(nearStumbles);
  for (let index = 0; suspects.size > 0 && index < end; index++)
    if (suspects.has(tokens.text(index))) indexes.add(index);

  for (const index of indexes) {
    if (tokens.role(index) !== "name" || tokens.role(index + 1) === "becomes") continue;
    const typed = tokens.text(index);
    for (const { role, text } of keywordsLike(reading, typed)) {
      const known = declared.has(typed) ? "does not fit here" : "is not a keyword or a declared name";
      yield {
        index,
        length: 1,
        tokens: [{ ...recast(reading, role, index), text }],
        mendsName: !declared.has(typed),
        // Between two keywords, the one that the file uses elsewhere is likelier.
        cost: () => (text === reading.dialect.spellings[role][0] && !isAddedRole(role) ? -3 : -2),
        diagnose: () =>
          errorAt(
            (!startsStatement(role) && CODE_FOR[role]) || Code.StatementExpected,
            tokens.span(index),
            `${quote(typed)} ${known}. Did you mean '${text}'?`,
            fix(`Replace with '${text}'`, respell(tokens, index, text)),
          ),
      };
    }
  }
}

function keywordsLike({ dialect }: Reading, typed: string) {
  // Most added words are short and rare, and would only pass for slips of ordinary names.
  const isLikely = (role: SpelledRole) =>
    !isParticle(role) && (!isAddedRole(role) || role === "function" || role === "writeln" || role === "for");
  return SPELLED_ROLES.filter(isLikely).flatMap((role) => {
    const text = dialect.spellings[role].find((each) => isWord(each) && isSlipFor(typed, each));
    if (!text) return [];
    const isShouted = typed.length > 1 && typed === typed.toUpperCase() && spells(dialect, role, text.toUpperCase());
    return { role, text: isShouted ? text.toUpperCase() : text };
  });
}
