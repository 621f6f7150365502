// program    = "PROGRAM" "(" variable {"," variable} ")" {statement} "RESULT" "(" variable ")"
// statement  = variable ":=" (number | ("SUCC" | "PRED") "(" variable ")")
//            | "WHILE" variable "!=" "0" "DO" {statement} "END"
// The heading joins the common tree as a read, and the result as a write.

import { insert, replace } from "../../text/spans";
import { closest, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix, Reporter } from "../diagnostics/reporter";
import { P } from "../dialects/presets";
import { Scanner } from "../scanner/scanner";
import type { Role } from "../scanner/tokens";
import { Cursor } from "./cursor";
import type { Syntax } from "./parse";
import { checkNumber } from "./spelling";
import { type Block, type Expression, type Loop, type Name, newName, type Statement } from "./tree";

// biome-ignore format: a table
export const P_SPELLINGS = {
  program: "PROGRAM", result: "RESULT", while: "WHILE", do: "DO", end: "END", succ: "SUCC", pred: "PRED",
  becomes: ":=", notEqual: "!=", leftParen: "(", rightParen: ")", comma: ",",
} as const satisfies Partial<Record<Role, string>>;

type PRole = keyof typeof P_SPELLINGS;

const ROLES = new Map<string, Role>(Object.entries(P_SPELLINGS).map(([role, text]) => [text, role as Role]));
ROLES.set("=", "equal");

/** The one name that `x1`, `X01` and `X001` share, if a word is a variable. */
export function canonicalVariable(word: string): string | undefined {
  const digits = /^x0*(\d{1,3})$/i.exec(word)?.[1];
  return digits && `X${digits}`;
}

export function parseP(source: string, silenced: ReadonlySet<Code>): Syntax {
  const lexical = new Reporter();
  const tokens = new PLexer(source, lexical).scan();
  const parser = new PParser(tokens, new Reporter(silenced));
  const tree = parser.program();
  const diagnostics = parser.diagnosticsWith(lexical, !parser.at("eof"));
  return { tokens, programLength: parser.index, tree, diagnostics, features: new Set(), isWhole: !parser.gaveUp };
}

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

class PParser extends Cursor {
  program(): Block {
    const { start } = this;
    this.expect("program");
    this.expect("leftParen");
    const targets = [this.variable()];
    while (this.at("comma") || (this.at("name") && this.peek() !== "becomes")) {
      this.expect("comma");
      targets.push(this.variable());
    }
    this.expect("rightParen");
    const heading: Statement = { kind: "read", start, end: this.endFrom(start), targets };
    const statements = [heading, ...this.statements("result")];

    const resultStart = this.at("result") ? this.start : this.endFrom(start);
    this.expect("result");
    this.expect("leftParen");
    const values = [this.variable()];
    this.expect("rightParen");
    const end = this.endFrom(start);
    statements.push({ kind: "write", start: resultStart, end, values });
    if (!this.at("eof")) {
      const rest = { start: this.start, end: this.tokens.end(this.tokens.count - 2) };
      this.reporter.warn(Code.TrailingText, rest, "RESULT ends the program, so this text is ignored.");
    }
    return {
      kind: "block",
      start,
      end,
      declarations: [],
      body: { kind: "list", start, end, statements },
      closer: undefined,
    };
  }

  private statements(closer: "result" | "end"): Statement[] {
    const statements: Statement[] = [];
    for (;;) {
      if (this.peek() !== "becomes") this.repairTypo("while", "end", "result");
      if (this.at("eof") || this.at("result") || this.at(closer)) return statements;
      if (this.at("while")) statements.push(this.loop());
      else if (this.at("name")) statements.push(this.assignment());
      else {
        const { index } = this;
        if (this.at("end")) this.error(Code.Unmatched, "This END belongs to no WHILE.");
        else this.error(Code.StatementExpected, `Expected an assignment or WHILE, but found ${this.found}.`);
        this.skipUntil(() => this.index > index && (this.startsLine || this.at("while") || this.at("result")));
      }
    }
  }

  private assignment(): Statement {
    const target = this.variable();
    if (this.at("equal")) {
      this.reject(Code.BecomesExpected, "To assign, write ':='.", fix("Replace with ':='", replace(this.span, ":=")));
    } else this.expect("becomes", Code.BecomesExpected);
    const value = this.expression();
    return { kind: "assignment", start: target.start, end: this.previousEnd, target, value };
  }

  private expression(): Expression {
    if (this.peek() === "leftParen") this.repairTypo("succ", "pred");
    const { role, span } = this;
    if (role === "succ" || role === "pred") {
      this.advance();
      this.expect("leftParen");
      const operand = this.variable();
      this.expect("rightParen");
      return { kind: role, start: span.start, end: this.previousEnd, operand };
    }
    if (role === "number") {
      const value = Number(this.text) | 0;
      checkNumber(this.tokens, this.index, P, this.reporter);
      const message = "Strict P assigns only 0. plang accepts other numbers, but your course may not.";
      if (value !== 0) this.reporter.report("info", Code.NonZeroLiteral, span, message);
      this.advance();
      return { kind: "number", ...span, value };
    }
    this.lacks(Code.ExpressionExpected, `Expected a number, SUCC or PRED, but found ${this.found}.`);
    return this.at("name") && this.peek() !== "becomes" ? this.variable() : this.missing();
  }

  private loop(): Loop {
    const { start } = this;
    this.enter("statements");
    this.advance();
    const left = this.variable();
    if (this.at("equal")) this.reject(Code.PLoopTest, "A loop can only test '!= 0'.");
    else this.expect("notEqual");
    const { span } = this;
    const isTested = this.at("number") || (this.at("name") && this.peek() !== "becomes");
    if (!isTested) this.lacks(Code.PLoopTest, `Expected '0', but found ${this.found}.`);
    else if (Number(this.text) === 0) this.advance();
    else
      this.reject(
        Code.PLoopTest,
        "A loop can only compare its variable with 0.",
        fix("Replace with '0'", replace(span, "0")),
      );
    const right: Expression = isTested ? { kind: "number", ...span, value: 0 } : this.missing();
    this.expect("do", Code.DoExpected);

    const bodyStart = this.previousEnd;
    const statements = this.statements("end");
    const body: Statement = {
      kind: "list",
      start: statements[0]?.start ?? bodyStart,
      end: statements.at(-1)?.end ?? bodyStart,
      statements,
    };
    this.expect("end", Code.EndExpected);
    this.leave("statements");
    const condition = {
      kind: "comparison",
      start: left.start,
      end: right.end,
      relation: "notEqual",
      left,
      right,
    } as const;
    return { kind: "while", start, end: this.endFrom(start), condition, body };
  }

  /** A name with no text stands for a missing or impossible variable. */
  private variable(): Name {
    if (!this.at("name")) {
      this.lacks(Code.PBadVariable, `Expected a variable such as X1, but found ${this.found}.`);
      const name = newName("", this.previousEnd, this.previousEnd);
      this.accept("number");
      return name;
    }
    const name = canonicalVariable(this.text);
    if (!name) this.error(Code.PBadVariable, `${quote(this.text)} is not a variable. P has X0 to X999.`);
    return this.name(name ?? "");
  }

  private expect(role: PRole, code = Code.PExpected): void {
    this.repairTypo(role);
    if (this.accept(role)) return;
    const text = P_SPELLINGS[role];
    const spaced = text.length > 1 ? (this.index > 0 ? ` ${text}` : `${text} `) : text;
    const insertion = fix(`Insert '${text}'`, insert(this.index > 0 ? this.previousEnd : this.start, spaced));
    const message = `Expected '${text}', but found ${this.found}.`;
    this.lacks(role === "rightParen" ? Code.RightParenExpected : code, message, insertion);
  }

  private repairTypo(...roles: PRole[]): void {
    if (!this.at("name") || canonicalVariable(this.text)) return;
    const meant = closest(
      this.text,
      roles.map((role) => P_SPELLINGS[role]),
    );
    if (!meant) return;
    const message = `${quote(this.text)} is not a keyword. Did you mean '${meant}'?`;
    this.error(Code.PExpected, message, fix(`Replace with '${meant}'`, replace(this.span, meant)));
    this.retag(ROLES.get(meant) ?? "name");
  }
}
