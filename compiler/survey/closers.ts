import { closesBlock, opensBlock } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";
import { programEnd } from "./survey";

/** For each `if` or `while` that has one, the index of its `fi` or `elihw`. Its body may then be several statements. */
export function matchClosers(tokens: Tokens): Map<number, number> {
  const closers = new Map<number, number>();
  if (!tokens.kinds.some(({ role }) => role === "fi" || role === "elihw")) return closers;
  const open: Record<"if" | "while", number[]> = { if: [], while: [] };
  const blocks: number[] = [];
  const abandonAfter = (index: number) => {
    while ((open.if.at(-1) ?? -1) > index) open.if.pop();
    while ((open.while.at(-1) ?? -1) > index) open.while.pop();
  };
  for (let index = 0, end = programEnd(tokens); index < end; index++) {
    const role = tokens.role(index);
    if (role === "if" || role === "while") open[role].push(index);
    else if (opensBlock(role) || role === "repeat") blocks.push(index);
    else if (closesBlock(role) || role === "until") abandonAfter(blocks.pop() ?? -1);
    else if (role === "fi" || role === "elihw") {
      const opener = open[role === "fi" ? "if" : "while"].at(-1) ?? -1;
      if (opener <= (blocks.at(-1) ?? -1)) continue;
      closers.set(opener, index);
      abandonAfter(opener - 1);
    }
  }
  return closers;
}
