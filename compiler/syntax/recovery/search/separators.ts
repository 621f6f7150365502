import { insert } from "../../../../text/spans";
import { quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { spell } from "../../../dialects/dialect";
import { removal, respell } from "../../../scanner/edits";
import { endsOperand, isWriter } from "../../../scanner/roles";
import type { Tokens } from "../../../scanner/tokens";
import { type Candidate, errorAt, type Reading, recast, supplied } from "../mend";

/** How far before the parser is stuck a `;` too many is looked for. */
const REACH = 400;

/** A period that should be a `;`, a `;` too many, and a `,` that a list lacks. */
export function* separatorCandidates(reading: Reading, stumbles: readonly number[]): Generator<Candidate> {
  const { tokens } = reading;
  for (const index of stumbles) {
    if (tokens.role(index) === "period" && tokens.role(index - 1) === "end" && tokens.role(index + 1) !== "eof")
      yield earlyPeriod(reading, index);
    if (
      endsOperand(tokens.role(index - 1)) &&
      /^(?:name|number)$/.test(tokens.role(index)) &&
      !isBareWrite(tokens, index)
    )
      yield missingComma(reading, index);
  }
  const [first = 0] = stumbles;
  for (let index = first; index > Math.max(0, first - REACH); index--) {
    if (
      tokens.role(index) === "semicolon" &&
      !tokens.isSupplied(index - 1) &&
      /^(?:semicolon|then|do|else)$/.test(tokens.role(index - 1))
    )
      yield extraSemicolon(reading, index);
  }
}

/** In `write 2 3` an operator is likelier to be missing, since few dialects have lists without parentheses. */
function isBareWrite(tokens: Tokens, index: number): boolean {
  let before = index - 1;
  while (
    before > index - REACH &&
    !/^(?:leftParen|semicolon|eof)$/.test(tokens.role(before)) &&
    !isWriter(tokens.role(before))
  )
    before--;
  return isWriter(tokens.role(before));
}

function earlyPeriod(reading: Reading, index: number): Candidate {
  const { tokens, dialect } = reading;
  const semicolon = spell(dialect, "semicolon");
  const message = `Only the program ends with a period, and it goes on. Write '${semicolon}' here.`;
  const details = fix(`Replace with '${semicolon}'`, respell(tokens, index, semicolon));
  return {
    index,
    length: 1,
    tokens: [recast(reading, "semicolon", index)],
    cost: () => -1,
    diagnose: () => errorAt(Code.SeparatorExpected, tokens.span(index), message, details),
  };
}

function missingComma(reading: Reading, index: number): Candidate {
  const { tokens, dialect } = reading;
  const comma = spell(dialect, "comma");
  const message = `Expected '${comma}' before ${quote(tokens.written(index))}.`;
  const details = fix(`Insert '${comma}'`, insert(tokens.end(index - 1), comma));
  return {
    index,
    length: 0,
    tokens: [supplied(reading, index - 1, "comma")],
    cost: () => 0,
    diagnose: () => errorAt(Code.SeparatorExpected, tokens.span(index), message, details),
  };
}

function extraSemicolon({ tokens }: Reading, index: number): Candidate {
  const isDoubled = tokens.role(index - 1) === "semicolon";
  const message = isDoubled
    ? "This ';' is one too many."
    : `This ';' ends the statement, so ${quote(tokens.written(index - 1))} controls nothing.`;
  const code = isDoubled ? Code.BadSymbolAfterProcedure : Code.StatementExpected;
  return {
    index,
    length: 1,
    tokens: [],
    cost: () => 0,
    diagnose: () => errorAt(code, tokens.span(index), message, fix("Remove the ';'", ...removal(tokens, index))),
  };
}
