import { type SpelledRole, spells } from "../../dialects/dialect";
import { matchClosers } from "../../survey/closers";
import { Cursor } from "../cursor";
import { recoverExpected } from "../recovery/expected";

/** What the grammar's rules read tokens with. */
export class Parser extends Cursor {
  readonly closers = matchClosers(this.tokens);

  /** Accepts a role whose spelling the lexer may have taken for another, as `=` in `const a = 1`. */
  acceptSpelled(role: SpelledRole): boolean {
    if (this.accept(role)) return true;
    if (this.role === "name" || !spells(this.dialect, role, this.text)) return false;
    this.takeAs(role);
    return true;
  }

  /** `opener` is the first token of the rule that wants the role. */
  expect(role: SpelledRole, opener: number): void {
    if (!this.acceptSpelled(role)) recoverExpected(this, role, opener);
  }
}
