import type { Reporter } from "../diagnostics/reporter";
import { Scanner } from "./scanner";
import type { Role, Tokens } from "./tokens";

// biome-ignore format: a table
export const P_SPELLINGS: ReadonlyMap<Role, string> = new Map([
  ["program", "PROGRAM"], ["result", "RESULT"], ["while", "WHILE"], ["do", "DO"], ["end", "END"], ["succ", "SUCC"],
  ["pred", "PRED"], ["becomes", ":="], ["notEqual", "!="], ["leftParen", "("], ["rightParen", ")"], ["comma", ","],
  ["equal", "="],
]);

const ROLES = new Map([...P_SPELLINGS].map(([role, text]) => [text, role]));

/** The one name that `x1`, `X01` and `X001` share, if a word is a variable. */
export function canonicalVariable(word: string): string | undefined {
  const digits = /^x0*(\d{1,3})$/i.exec(word)?.[1];
  return digits && `X${digits}`;
}

export const tokenizeP = (source: string, reporter: Reporter): Tokens => new PLexer(source, reporter).scan();

class PLexer extends Scanner {
  protected roleOf(text: string): Role {
    return ROLES.get(text.toUpperCase()) ?? (/^\d+$/.test(text) ? "number" : "name");
  }

  protected operatorIn(text: string): string | undefined {
    return /^(?::=|!=|[(),=])/.exec(text)?.[0];
  }

  protected punctuation(): boolean {
    const operator = this.operatorIn(this.source.slice(this.offset, this.offset + 2));
    if (operator) this.push(operator);
    else if (this.source[this.offset] === "#") this.comment("#", undefined);
    else return false;
    return true;
  }
}
