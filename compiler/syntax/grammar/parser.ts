import { type SpelledRole, spells } from "../../dialects/dialect";
import { AUTO } from "../../dialects/presets";
import { endsOperand, isParity } from "../../scanner/roles";
import type { Role } from "../../scanner/tokens";
import { matchClosers } from "../../survey/closers";
import { Cursor } from "../cursor";
import { recoverExpected } from "../recovery/expected";

// biome-ignore format: a table
const IN_LABELS = new Set<Role>([
  "name", "number", "string", "true", "false", "plus", "minus", "times", "divide", "comma", "leftParen", "rightParen",
]);

/** Of two operands in a row, the first is a statement such as `p(1)`, and only the second can be a label. */
const startsLabel = (p: Cursor, distance: number): boolean =>
  endsOperand(p.peek(distance - 1)) && /^(?:name|number|string)$/.test(p.peek(distance));

/** What the grammar's rules read tokens with. */
export class Parser extends Cursor {
  readonly closers = matchClosers(this.tokens);
  /** Whether the innermost list of statements is an arm of a `case`. An `else` after a `;` then belongs to that. */
  isInArm = false;

  /** Accepts a role whose spelling the lexer may have taken for another, as `=` in `const a = 1`. */
  acceptSpelled(role: SpelledRole): boolean {
    if (this.accept(role)) return true;
    if (this.role === "name" || !spells(this.dialect, role, this.text)) return false;
    this.takeAs(role);
    return true;
  }

  /** Whether the word at a distance is a particle such as `to`. Any dialect's spelling counts, in any case. */
  isParticle(role: SpelledRole, distance = 0): boolean {
    const text = this.tokens.text(this.index + distance);
    return spells(this.dialect, role, text) || spells(AUTO, role, text);
  }

  acceptParticle(role: SpelledRole): boolean {
    const isThere = this.at(role) || this.isParticle(role);
    if (isThere) this.takeAs(role);
    return isThere;
  }

  /** After an operator, `!` negates. At the start of a line it is the next statement's write. */
  get atNot(): boolean {
    return this.at("not") || (this.at("write") && this.text === "!" && !this.startsLine);
  }

  get atValue(): boolean {
    return this.atExpression || (this.dialect.rules.booleans && (this.atNot || isParity(this.role)));
  }

  /** Tells the label of `n: write 1` from the statement `n := 1`. */
  get atArm(): boolean {
    if (this.at("when") || (this.at("number") && this.peek(-1) === "semicolon")) return true;
    // An arm must take a token, or the rule would never end.
    if (!this.atExpression) return false;
    let distance = 0;
    while (IN_LABELS.has(this.peek(distance)) && (distance === 0 || !startsLabel(this, distance))) distance++;
    return /^(?:colon|labelColon)$/.test(this.peek(distance));
  }

  /** `opener` is the first token of the rule that wants the role. */
  expect(role: SpelledRole, opener: number): void {
    if (!this.acceptSpelled(role)) recoverExpected(this, role, opener);
  }
}
