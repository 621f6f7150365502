import { Lines } from "../../text/lines";
import { insert, replace, type Span } from "../../text/spans";
import { closest, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { type Details, fix, type Reporter } from "../diagnostics/reporter";
import { type Dialect, type Feature, isWord, type SpelledRole } from "../dialects/dialect";
import { AUTO } from "../dialects/presets";
import { appended } from "../lists";
import type { Tokens } from "../scanner/tokens";
import { Cursor, widthOf } from "./cursor";
import { spells } from "./spelling";
import type { Survey } from "./survey";
import type { Declaration } from "./tree";

/** The state that PL/0's grammar rules share: a cursor that knows the dialect. */
export class Parser extends Cursor {
  /** What the file uses that not every dialect has. The guess reads it. */
  readonly features = new Set<Feature | "repeatedSections" | "unorderedSections">();
  /** Counts down, or up, as recovery accounts for each `begin` or `end` too many. */
  unclosedBegins: number;
  /** Those of the block being read. */
  declarations: Declaration[] = [];
  private lineTable: Lines | undefined;

  constructor(
    tokens: Tokens,
    readonly dialect: Dialect,
    readonly survey: Survey,
    reporter: Reporter,
  ) {
    super(tokens, reporter);
    this.unclosedBegins = survey.unclosedBegins;
  }

  get lines(): Lines {
    this.lineTable ??= new Lines(this.tokens.source);
    return this.lineTable;
  }

  declare(declaration: Declaration): void {
    this.declarations = appended(this.declarations, declaration);
  }

  /** The width of the indentation of the line that holds `offset`. */
  indentOfLine(offset: number): number {
    return widthOf(this.lines.indentAt(offset));
  }

  /** How to write a role in a message or a fix. */
  spell(role: SpelledRole): string {
    const text = this.dialect.spellings[role][0] ?? AUTO.spellings[role][0] ?? role;
    const first = this.tokens.text(0);
    const shouts = this.tokens.role(0) !== "name" && isWord(first) && first === first.toUpperCase();
    return shouts && spells(this.dialect, role, text.toUpperCase()) ? text.toUpperCase() : text;
  }

  /** Accepts a role whose spelling the lexer may have taken for another, as `=` in `const a = 1`. */
  acceptAs(role: SpelledRole): boolean {
    if (this.role !== role && !spells(this.dialect, role, this.text)) return false;
    this.retag(role);
    this.advance();
    return true;
  }

  expect(role: SpelledRole, code: Code, context: string): boolean {
    if (this.acceptAs(role)) return true;
    if (this.repairTypo([role], code)) return this.accept(role);
    this.lacks(code, `Expected '${this.spell(role)}' ${context}, but found ${this.found}.`, this.insertion(role));
    return false;
  }

  /** The fix that puts a missing token after the previous one. */
  insertion(role: SpelledRole): Details {
    const text = this.spell(role);
    const spaced = isWord(text) || role === "becomes" || role === "defines";
    const after = spaced && this.previousEnd === this.start && !this.at("period") && !this.at("semicolon") ? " " : "";
    return fix(`Insert '${text}'`, insert(this.previousEnd, spaced ? ` ${text}${after}` : text));
  }

  /** The fix that replaces the current token. */
  replacement(role: SpelledRole): Details {
    return fix(`Replace with '${this.spell(role)}'`, replace(this.span, this.spell(role)));
  }

  /** Reads the current token as the role that belongs here, with an error that says so. */
  substitute(role: SpelledRole, code: Code, message: string): void {
    const details = this.replacement(role);
    this.retag(role);
    this.reject(code, message, details);
  }

  /** If the current token is an undeclared name much like one of these keywords, reports it and retags it. */
  repairTypo(roles: readonly SpelledRole[], code: Code): boolean {
    if (!this.at("name") || this.peek() === "becomes" || this.survey.declared.has(this.text)) return false;
    const meant = closest(
      this.text,
      roles.flatMap((role) => this.dialect.spellings[role].filter(isWord)),
    );
    const role = roles.find((candidate) => meant !== undefined && spells(this.dialect, candidate, meant));
    if (!role || !meant) return false;
    const text =
      spells(this.dialect, role, meant.toUpperCase()) && /^\p{Lu}+$/u.test(this.text) ? meant.toUpperCase() : meant;
    const message = `${quote(this.text)} is not a keyword or a declared name. Did you mean '${text}'?`;
    this.error(code, message, fix(`Replace with '${text}'`, replace(this.span, text)));
    this.tokens.damaged.add(this.index);
    this.retag(role);
    if (role === "begin") this.unclosedBegins++;
    if (role === "end") this.unclosedBegins--;
    return true;
  }

  /** Notes the use of a feature, which is an error where the dialect lacks it. */
  uses(feature: Feature, span: Span, what: string, details?: Details): void {
    this.features.add(feature);
    if (this.dialect.rules[feature]) return;
    this.reporter.error(Code.NotInDialect, span, `${this.dialect.name} has no ${what}.`, details);
  }
}
