import { lineEndOf } from "../../../../text/lines";
import { insert } from "../../../../text/spans";
import { quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { spell } from "../../../dialects/dialect";
import { insertLineBelow, removal, replaceApart } from "../../../scanner/edits";
import {
  closesBlock,
  endsOperand,
  followsStatement,
  opensBlock,
  precedesStatement,
  startsDeclaration,
  startsStatement,
} from "../../../scanner/roles";
import type { Role, Tokens } from "../../../scanner/tokens";
import { programEnd } from "../../../survey/survey";
import type { Block, Node } from "../../tree";
import { walk } from "../../walk";
import { type Candidate, errorAt, type Reading, supplied } from "../mend";
import { indentOf } from "./layout";

/** Each place for an `end` or a `begin` that is lacking, and each `end` that may be one too many. The likeliest come first. */
export function* blockCandidates(reading: Reading, stumbles: readonly number[]): Generator<Candidate> {
  const { tokens } = reading;
  const end = Math.min(programEnd(tokens), tokens.count - 1);
  const { surplus, firstSign } = balanceOf(tokens, end);
  if (surplus === 0) return;
  const centre = Math.min(firstSign ?? end, stumbles.at(-1) ?? end);
  for (let distance = 0; distance <= Math.max(centre, end - centre); distance++) {
    for (const index of distance === 0 ? [centre] : [centre - distance, centre + distance]) {
      if (index < 0 || index > end) continue;
      if (surplus > 0) yield* missingEnd(reading, index);
      else if (tokens.role(index) === "end") yield extraEnd(reading, index);
      else if (mayLackBegin(tokens, index)) yield missingBegin(reading, index);
    }
  }
}

/** How many more `begin` than `end`, and the first line whose indentation denies the pairs that counting makes. */
function balanceOf(tokens: Tokens, end: number): { surplus: number; firstSign: number | undefined } {
  const open: number[] = [];
  let surplus = 0;
  let firstSign: number | undefined;
  for (let index = 0; index < end; index++) {
    const role = tokens.role(index);
    const begin = open.at(-1);
    if (firstSign === undefined && begin !== undefined && tokens.startsLine(index)) {
      const [own, outer] = [indentOf(tokens, index), indentOf(tokens, begin)];
      if (role === "end" ? own !== outer : own <= outer && indentOf(tokens, begin + 1) > outer) firstSign = index;
    }
    if (opensBlock(role)) open.push(index);
    else if (closesBlock(role)) open.pop();
    surplus += opensBlock(role) ? 1 : closesBlock(role) ? -1 : 0;
  }
  return { surplus, firstSign };
}

const endsStatement = (role: Role): boolean =>
  endsOperand(role) ||
  [
    "end",
    "endcase",
    "labelColon",
    "fi",
    "elihw",
    "skip",
    "return",
    "break",
    "exit",
    "writeln",
    "semicolon",
    "begin",
  ].includes(role);

function* missingEnd(reading: Reading, index: number): Generator<Candidate> {
  const { tokens, dialect } = reading;
  const [before, role] = [tokens.role(index - 1), tokens.role(index)];
  const startsLine = tokens.startsLine(index);
  const startsItem = (startsStatement(role) || startsDeclaration(role)) && startsLine;
  // Where the next statement has a line of its own, the `end` belongs after the `;`.
  const goesAfter = role === "semicolon" && !startsLine && before !== "semicolon" && tokens.startsLine(index + 1);
  if (!endsStatement(before) || goesAfter || !(startsItem || followsStatement(role))) return;
  const roles = startsItem
    ? (["end", "semicolon"] as const)
    : role === "eof" && before !== "period"
      ? (["end", "period"] as const)
      : (["end"] as const);
  const inserted = roles.map((each) => supplied(reading, index - 1, each));
  const offset = tokens.end(index - 1);
  const isAtGap = /(?:\r?\n[ \t]*){2}/.test(tokens.source.slice(offset, tokens.start(index)));
  yield {
    index,
    length: 0,
    tokens: inserted,
    cost: () => (isAtGap ? -0.5 : 0),
    place: () => `after line ${tokens.lines.lineAt(offset) + 1}`,
    diagnose(tree) {
      const begin = tokens.indexFrom(compoundsWhere(tree, ({ end }) => end === offset)[0]?.start ?? 0);
      const { lines } = tokens;
      const [keyword, text] = [spell(dialect, "end"), inserted.map((token) => token.text).join("")];
      const joinsNext = startsLine && (role === "semicolon" || role === "period");
      const hasOwnLine = (startsLine || role === "eof") && lines.lineAt(offset) > lines.lineAt(tokens.start(begin));
      const edit = joinsNext
        ? insert(tokens.start(index), text)
        : hasOwnLine
          ? insertLineBelow(tokens, index - 1, lines.indentAt(tokens.start(begin)) + text)
          : replaceApart(tokens.source, { start: offset, end: offset }, ` ${text}`);
      const message = `Expected '${keyword}' to close the ${quote(tokens.written(begin))} of line ${lines.lineAt(tokens.start(begin)) + 1}.`;
      const related = { ...tokens.span(begin), message: `This has no '${keyword}'.` };
      const culprit = startsLine && !joinsNext ? index - 1 : role === "eof" ? index - 1 : index;
      return errorAt(Code.EndExpected, tokens.span(culprit), message, { ...fix(`Insert '${keyword}'`, edit), related });
    },
  };
}

function compoundsWhere(tree: Block, test: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  walk(
    tree,
    (node) => (node.kind === "compound" || (node.kind === "if" && node.selector)) && test(node) && found.push(node),
  );
  return found;
}

function mayLackBegin(tokens: Tokens, index: number): boolean {
  const before = tokens.role(index - 1);
  return (
    startsStatement(tokens.role(index)) &&
    precedesStatement(before) &&
    (before !== "semicolon" || tokens.startsLine(index) || index < 200)
  );
}

function missingBegin(reading: Reading, index: number): Candidate {
  const { tokens } = reading;
  const start = tokens.start(index);
  const token = supplied(reading, index - 1, "begin");
  return {
    index,
    length: 0,
    tokens: [token],
    cost: () => 0.25,
    place: () => `on line ${tokens.lines.lineAt(start) + 1}`,
    diagnose(tree) {
      const { lines, source } = tokens;
      const { end = start } = compoundsWhere(tree, (node) => node.start === token.start)[0] ?? {};
      const ownLine = `${lines.indentAt(end)}${token.text}${lineEndOf(source)}`;
      const isFirstOnLine = source.slice(lines.startOf(lines.lineAt(start)), start).trim() === "";
      const edit =
        isFirstOnLine && lines.lineAt(end) > lines.lineAt(start)
          ? insert(lines.startOf(lines.lineAt(start)), ownLine)
          : replaceApart(source, { start, end: start }, `${token.text} `);
      const message = `Expected '${token.text}' here: the ${quote(tokens.written(tokens.writtenBefore(tokens.indexFrom(end))))} of line ${lines.lineAt(end) + 1} has none.`;
      return errorAt(Code.Unmatched, tokens.span(index), message, fix(`Insert '${token.text}'`, edit));
    },
  };
}

function extraEnd(reading: Reading, index: number): Candidate {
  const { tokens, dialect } = reading;
  const [follows, hasSemicolon] = [tokens.role(index - 1), tokens.role(index + 1) === "semicolon"];
  const takesSemicolon = hasSemicolon && (follows === "semicolon" || tokens.startsLine(index));
  const last = takesSemicolon ? index + 1 : index;
  const movedUp = takesSemicolon && follows !== "semicolon" ? [supplied(reading, index - 1, "semicolon")] : [];
  return {
    index,
    length: last - index + 1,
    tokens: movedUp,
    // Of two in a row, the second is the one too many.
    cost: () => (tokens.role(last + 1) === "end" ? 0.1 : 0),
    place: () => `on line ${tokens.lines.lineAt(tokens.start(index)) + 1}`,
    diagnose() {
      const end = quote(tokens.text(index));
      const edits = [...movedUp.map(({ start, text }) => insert(start, text)), ...removal(tokens, index, last)];
      const message = `This ${end} belongs to no '${spell(dialect, "begin")}'.`;
      return errorAt(Code.Unmatched, tokens.span(index), message, fix(`Remove the ${end}`, ...edits));
    },
  };
}
