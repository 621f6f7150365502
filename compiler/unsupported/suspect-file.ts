import { isSlipFor } from "../../text/words";
import { type Diagnostic, isError } from "../diagnostics/reporter";
import { type Dialect, isWord } from "../dialects/dialect";
import type { Tokens } from "../scanner/tokens";
import type { ResolvedProgram } from "../semantics/resolver";
import { usedNamesIn } from "../semantics/scopes";

/** A huge file is searched only so far. */
const MAX_TOKENS = 20_000;

/** What the passes made of a file that may not be in our language. */
export class SuspectFile {
  readonly tokens: Tokens;
  readonly dialect: Dialect;
  readonly errors: readonly Diagnostic[];
  /** How many tokens count. */
  readonly length: number;
  readonly programLength: number;
  /** Its labels look like those of `goto`, and like a listing's line numbers. */
  readonly hasCase: boolean;
  /** The names that the program both declares and uses. They are its own, whatever they mean in other languages. */
  readonly usedNames: ReadonlySet<string>;
  readonly declaredNames: ReadonlySet<string>;

  constructor({ tokens, dialect, diagnostics, programLength, scopes }: ResolvedProgram) {
    this.tokens = tokens;
    this.dialect = dialect;
    this.programLength = programLength;
    this.hasCase = tokens.kinds.some(({ role }) => role === "labelColon");
    this.errors = diagnostics.filter(isError);
    // Where the period follows no `end`, it may be a real number's or a field's, and the program goes on.
    const end = tokens.role(programLength - 2) === "end" ? programLength : tokens.count;
    this.length = Math.min(MAX_TOKENS, tokens.count - 1, end);
    this.usedNames = usedNamesIn(this.errors.length > 0 ? scopes : []);
    this.declaredNames = new Set(this.errors.length > 0 ? scopes.flatMap(({ symbols }) => [...symbols.keys()]) : []);
  }

  /** Whether a token is on the line of the one before. */
  continuesLine(index: number): boolean {
    return index > 0 && index < this.tokens.count - 1 && !this.tokens.startsLine(index);
  }

  /** A word that is neither a keyword nor declared. */
  isUnknownWord(index: number): boolean {
    return this.tokens.role(index) === "name" && !this.declaredNames.has(this.tokens.text(index));
  }

  /** Whether a word may be a keyword or a declared name that is mistyped, or not yet typed to its end. */
  isSlip(index: number): boolean {
    const typed = this.tokens.text(index).toLowerCase();
    const isMeant = (word: string) => word.toLowerCase().startsWith(typed) || isSlipFor(typed, word);
    return (
      Object.values(this.dialect.spellings).flat().filter(isWord).some(isMeant) || [...this.declaredNames].some(isMeant)
    );
  }
}
