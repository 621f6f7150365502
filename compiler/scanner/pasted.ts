import { type Edit, replace } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import { describeCharacter, lookalikeOf } from "./characters";

const MAX_LENGTH = 12;

/** Reports an operator or a word in lookalike characters, and gives what was meant. */
export function readPasted(
  source: string,
  start: number,
  operatorIn: (text: string) => string | undefined,
  reporter: Reporter,
): Edit | undefined {
  const culprit = [...source.slice(start, start + 2)].find((character) => lookalikeOf(character)?.plain);
  if (!culprit || reporter.isFull) return undefined;
  const plain = [...source.slice(start, start + MAX_LENGTH)].map((each) => lookalikeOf(each)?.plain || each);
  const meant = /^\w+/.exec(plain.join(""))?.[0] ?? operatorIn(plain.join(""));
  if (!meant) return undefined;
  let length = 0;
  while (plain.slice(0, length).join("").length < meant.length) length++;
  const edit = replace({ start, end: start + length }, meant);
  const message = `${describeCharacter(culprit)} is ${lookalikeOf(culprit)?.name}. Type a plain '${meant}'.`;
  reporter.error(Code.PastedCharacter, edit, message, fix(`Replace with '${meant}'`, edit));
  return edit;
}
