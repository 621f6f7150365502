// Codes 1 to 29.
import { Code } from "../../compiler";
import type { Lesson } from "./lesson";

export const CLASSIC_LESSONS = {
  [Code.ConstantUsesBecomes]: {
    title: "A constant declared with `:=`",
    explanation: "`:=` stores a value while the program runs. A constant only names a number, so it takes `=`.",
    example: ["const size := 8; write size.", "const size = 8; write size."],
  },
  [Code.NumberExpected]: {
    title: "A constant without a number",
    explanation: "The compiler needs a constant's value at once, so it must be a plain number.",
    example: ["const size = big; write size.", "const size = 99; write size."],
  },
  [Code.ConstantNeedsEquals]: {
    title: "A constant without its sign",
    explanation: "Each constant is a name, the dialect's sign, and a number.",
    example: ["const size 8; write size.", "const size = 8; write size."],
  },
  [Code.NameExpected]: {
    title: "A declaration without a name",
    explanation: "A name starts with a letter, and cannot be a keyword.",
    example: ["var while; write 1.", "var count; read count."],
  },
  [Code.SeparatorExpected]: {
    title: "A missing `,` or `;` in a declaration",
    explanation: "Commas separate the names of a section. A semicolon ends a section, a heading and a procedure.",
    example: ["var a b; read(a, b).", "var a, b; read(a, b)."],
  },
  [Code.BadSymbolAfterProcedure]: {
    title: "Something stray after a declaration",
    explanation: "After a declaration's semicolon comes another declaration, or the block's statement.",
    example: ["procedure hi; write 1; 7 begin call hi end.", "procedure hi; write 1; begin call hi end."],
  },
  [Code.StatementExpected]: {
    title: "Not a statement",
    explanation: "A statement starts with a variable to assign, or with a keyword such as `if`, `while` or `call`.",
    example: ["begin wirte 1 end.", "begin write 1 end."],
  },
  [Code.BadSymbolAfterBlock]: {
    title: "Statements after the main block",
    explanation: "A block has exactly one statement. `begin` and `end` make one of several.",
    example: ["write 1; write 2.", "begin write 1; write 2 end."],
  },
  [Code.PeriodExpected]: {
    title: "No final period",
    explanation: "A period tells the compiler that the program is whole.",
    example: ["begin write 1 end", "begin write 1 end."],
  },
  [Code.SemicolonExpected]: {
    title: "No `;` between statements",
    explanation: "A line break means nothing to the compiler. Only a semicolon separates statements.",
    example: ["begin write 1 write 2 end.", "begin write 1; write 2 end."],
  },
  [Code.Undeclared]: {
    title: "An undeclared name",
    explanation:
      "A name is visible from its declaration to the end of its block, nested procedures included. " +
      "So a procedure can call itself, those around it and those before it, but not a later one.",
    example: ["begin total := 1 end.", "var total; begin total := 1 end."],
  },
  [Code.NotAssignable]: {
    title: "Assigning to what is not a variable",
    explanation: "Only a variable has a cell on the stack to store into.",
    example: ["const n = 1; n := 2.", "var n; n := 2."],
  },
  [Code.BecomesExpected]: {
    title: "An assignment without `:=`",
    explanation: "`=` asks whether two values are equal. `:=` stores a value.",
    example: ["var n; begin n := 1; n = 2 end.", "var n; begin n := 1; n := 2 end."],
  },
  [Code.CallNeedsName]: {
    title: "`call` without a name",
    explanation: "`call` is followed by the name of a procedure.",
    example: ["procedure hi; write 1; call.", "procedure hi; write 1; call hi."],
  },
  [Code.NotCallable]: {
    title: "Calling what is not a procedure",
    explanation: "A constant or a variable has no code to run.",
    example: ["const n = 1; call n.", "const n = 1; write n."],
  },
  [Code.ThenExpected]: {
    title: "`if` without `then`",
    explanation: "`then` marks where the condition ends. There is no `and` or `or`: nest two `if` statements instead.",
    example: ["if 1 < 2 write 1.", "if 1 < 2 then write 1."],
  },
  [Code.EndExpected]: {
    title: "`begin` without `end`",
    explanation: "Each `begin` needs its own `end`. Indentation shows which one is left open.",
    example: ["begin write 1.", "begin write 1 end."],
  },
  [Code.DoExpected]: {
    title: "`while` without `do`",
    explanation: "`do` marks where the condition ends.",
    example: ["var n; begin read n; while n > 0 read n end.", "var n; begin read n; while n > 0 do read n end."],
  },
  [Code.BadSymbolAfterStatement]: {
    title: "Something stray after a statement",
    explanation: "The statement was complete before this. Often an operator is missing.",
    example: ["begin write 2 3 end.", "begin write 2 * 3 end."],
  },
  [Code.ComparisonExpected]: {
    title: "A condition that compares nothing",
    explanation: "A number is neither true nor false. A condition compares two values, or asks whether one is `odd`.",
    example: ["if 1 then write 1.", "if 1 <> 0 then write 1."],
  },
  [Code.ProcedureAsValue]: {
    title: "A procedure used as a value",
    explanation: "A procedure's name is not a value. Where the dialect has results, call it with parentheses.",
    example: ["procedure one; return 1; write one.", "procedure one; return 1; write one()."],
  },
  [Code.RightParenExpected]: {
    title: "An unclosed parenthesis",
    explanation: "Each `(` needs its own `)`.",
    example: ["write 2 * (3 + 4.", "write 2 * (3 + 4)."],
  },
  [Code.OperandExpected]: {
    title: "An operator without an operand",
    explanation: "After an operator comes a name, a number, or an expression in parentheses.",
    example: ["write 2 + * 3.", "write 2 + 3."],
  },
  [Code.ExpressionExpected]: {
    title: "A missing expression",
    explanation: "An expression starts with a name, a number, a sign or `(`.",
    example: ["var n; n := .", "var n; n := 0."],
  },
  [Code.NumberTooLarge]: {
    title: "A number that is too large",
    explanation: "A cell holds 32 bits, and some dialects allow only five digits.",
    example: ["write 3000000000.", "write 2000000000."],
  },
  [Code.WriteNeedsExpression]: {
    title: "Output of nothing",
    explanation: "The output statement prints the value of an expression.",
    example: ["write.", "write 0."],
  },
  [Code.ReadNeedsName]: {
    title: "Input without a variable",
    explanation: "The input statement needs a variable to store the number in.",
    example: ["var n; read.", "var n; read n."],
  },
  [Code.Duplicate]: {
    title: "A name declared twice",
    explanation: "In one block a name means one thing. A nested procedure may declare it again, and so shadow it.",
    example: ["var n, n; read n.", "var n; read n."],
  },
  [Code.DuplicateConstant]: {
    title: "A constant declared again",
    explanation: "A constant keeps its value. For a value that changes, use a variable.",
    example: ["const n = 1, n = 2; write n.", "const n = 1, m = 2; write n + m."],
  },
} satisfies Partial<Record<Code, Lesson>>;
