import { Code } from "../../compiler";
import { ADDITION_LESSONS } from "./additions";
import { CLASSIC_LESSONS } from "./classic";
import type { Lesson } from "./lesson";

export const LESSONS: Readonly<Record<Code, Lesson>> = {
  ...CLASSIC_LESSONS,
  [Code.InvalidCharacter]: {
    title: "A character that is not in the language",
    explanation: "Outside comments there are only names, integers and operators. There are no strings.",
    example: ["write $5.", "write 5."],
  },
  [Code.PastedCharacter]: {
    title: "A typographic character",
    explanation: "A PDF or a word processor swaps plain characters for ones that only look the same.",
    example: ["write 5 – 2.", "write 5 - 2."],
  },
  [Code.UnclosedComment]: {
    title: "An unclosed comment",
    explanation: "A comment runs to its closing mark, so this one hides the rest of the file.",
    example: ["/* greet\nwrite 1.", "/* greet */\nwrite 1."],
  },
  [Code.NameStartsWithDigit]: {
    title: "A name that starts with a digit",
    explanation: "The first character tells a name from a number. To multiply, write `*`.",
    example: ["var n; begin read n; write 2n end.", "var n; begin read n; write 2 * n end."],
  },
  [Code.NameTooLong]: {
    title: "A name that is too long",
    explanation: "The pinned dialect limits names, as the course's own compiler does.",
    example: ["var numberofapples; read numberofapples.", "var apples; read apples."],
    under: "ucf-var",
  },
  [Code.ForeignSpelling]: {
    title: "Another dialect's spelling",
    explanation: "A pinned dialect accepts only its own keywords, operators and comment marks.",
    example: ["write 1.", "out 1."],
    under: "dunson",
  },
  [Code.NotInDialect]: {
    title: "A construct that the dialect lacks",
    explanation: "Another dialect has this, but the pinned one has nothing like it.",
    example: ["write 7 % 2.", "write 7 - 7 / 2 * 2."],
    under: "ucf-var",
  },
  [Code.SemicolonBeforeElse]: {
    title: "`;` before `else`",
    explanation: "A semicolon ends the whole `if` statement, which leaves the `else` with nothing to belong to.",
    example: [
      "var n; begin read n; if odd n then write 1; else write 0 end.",
      "var n; begin read n; if odd n then write 1 else write 0 end.",
    ],
    under: "ucf-var",
  },
  [Code.MisplacedDeclaration]: {
    title: "A declaration out of place",
    explanation: "A block has its constants, then its variables, then its procedures, and last its statement.",
    example: ["begin var n; read n end.", "var n; begin read n end."],
  },
  [Code.CloserExpected]: {
    title: "A missing `fi`, `elihw` or `until`",
    explanation: "Where a dialect closes a statement with a keyword, every such statement needs it.",
    example: ["if 1 < 2 then write 1.", "if 1 < 2 then write 1 fi."],
    under: "ucf-fi",
  },
  [Code.LeftParenExpected]: {
    title: "A missing `(`",
    explanation: "Each `)` closes a `(`.",
    example: ["write 1 + 2) * 3.", "write (1 + 2) * 3."],
  },
  [Code.ArgumentCount]: {
    title: "The wrong number of arguments",
    explanation: "A call gives one value for each parameter.",
    example: ["procedure show(n); write n; call show.", "procedure show(n); write n; call show(4)."],
  },
  [Code.TooDeep]: {
    title: "Nesting that is too deep",
    explanation:
      "Parentheses, statements and procedures each nest up to 500 deep, and some dialects allow fewer procedures. Move the inner part out.",
  },
  [Code.SourceTooLarge]: {
    title: "A file that is too large",
    explanation: "A file may be up to 16 MiB. Check that this is the program.",
  },
  [Code.TooManyDiagnostics]: {
    title: "More problems than are shown",
    explanation: "The first 200 are shown. If they all look alike, check the dialect.",
  },
  [Code.NoResultCell]: {
    title: "A result on a machine with no cell for it",
    explanation:
      "A result goes in the record's FV cell, which most machines lack. Choose another machine, or pass the result in an outer variable.",
  },
  [Code.NoInput]: {
    title: "Input on a machine that cannot read",
    explanation:
      "Wirth's first p-code machine has no instruction for input. Assign the value, or choose a later machine such as `pcode-1984`.",
  },
  [Code.CallExpected]: {
    title: "A procedure's name without `call`",
    explanation: "A name alone is not a statement.",
    example: ["procedure hi; write 1; hi.", "procedure hi; write 1; call hi."],
    under: "ucf-var",
  },
  [Code.ParenthesisedCondition]: {
    title: "A condition in parentheses",
    explanation: "Unlike in C, a condition is not an expression, so parentheses cannot hold it.",
    example: ["if (1 < 2) then write 1.", "if 1 < 2 then write 1."],
    under: "ucf-var",
  },
  [Code.Unmatched]: {
    title: "A keyword that closes nothing",
    explanation: "An `end`, `else`, `fi` or `until` belongs to an earlier keyword, and this one has none left.",
    example: [
      "begin if 1 < 2 then write 1; write 2 else write 3 end.",
      "begin if 1 < 2 then begin write 1; write 2 end end.",
    ],
  },

  [Code.ForeignHabit]: {
    title: "A habit from another language",
    explanation:
      "PL/0 is much smaller than C, Pascal or Python. It has no `+=`, `++`, `and`, `or`, `for`, `elif` or types unless a course adds them, and never powers.",
    example: ["var n; begin read n; n += 2 end.", "var n; begin read n; n := n + 2 end."],
    under: "ucf-var",
  },
  ...ADDITION_LESSONS,
  [Code.PExpected]: {
    title: "A missing part of a P program",
    explanation: "A program is `PROGRAM` with its inputs, then statements, then `RESULT` with one variable.",
    example: ["PROGRAM (X1 X2) RESULT (X1)", "PROGRAM (X1, X2) RESULT (X1)"],
    under: "p",
  },
  [Code.PBadVariable]: {
    title: "Not a variable of P",
    explanation: "The variables are `X0` to `X999`. They need no declaration, and start at 0.",
    example: ["PROGRAM (X1) RESULT (Y)", "PROGRAM (X1) RESULT (X2)"],
    under: "p",
  },
  [Code.PLoopTest]: {
    title: "A loop test other than `!= 0`",
    explanation: "P can only ask whether a variable has reached 0. To compare two numbers, count both down.",
    example: [
      "PROGRAM (X1) WHILE X1 != 5 DO X1 := 0 END RESULT (X1)",
      "PROGRAM (X1) WHILE X1 != 0 DO X1 := 0 END RESULT (X1)",
    ],
    under: "p",
  },

  [Code.BadInstruction]: {
    title: "No such instruction",
    explanation: "The machine has no operation with these numbers.",
    example: ["6 0 4\n2 0 14", "6 0 4\n2 0 0"],
    under: "pm0",
  },
  [Code.BadTarget]: {
    title: "A jump outside the code",
    explanation:
      "On most machines an address counts instructions from 0. On the one-array machines it counts cells, three to an instruction. A compiler often mixes the two up, or forgets to fill in a jump.",
    example: ["7 0 3\n2 0 0", "7 0 1\n2 0 0"],
    under: "pm0",
  },
  [Code.BadCodeLine]: {
    title: "A line that is not an instruction",
    explanation: "Each line is `OP L M`, or `OP R L M` for the register machine.",
    example: ["6 4\n2 0 0", "6 0 4\n2 0 0"],
    under: "pm0",
  },
  [Code.UnknownMachine]: {
    title: "A machine that is not known",
    explanation:
      "A comment names no preset, or the code is for the split-stack machine of Fall 2021, which is not supported.",
    example: ["# machine: pm9\n6 0 4\n2 0 0", "# machine: pm0\n6 0 4\n2 0 0"],
    under: "pm0",
  },
  [Code.BadConfig]: {
    title: "A mistake in `pl0.json`",
    explanation: "Until it is put right, the editor ignores the file and programs under it do not run.",
    example: ['{ "dialekt": "wirth" }', '{ "dialect": "wirth" }'],
    under: "pl0.json",
  },

  [Code.Unassigned]: {
    title: "A variable read before it is assigned",
    explanation: "The machine does not clear a new record, so a variable holds what was last in its cell.",
    example: ["var n; write n + 1.", "var n; begin n := 0; write n + 1 end."],
  },
  [Code.Unused]: {
    title: "An unused name",
    explanation: "Nothing refers to it. It may be left over, or a use of it may be misspelled.",
    example: ["var n; write 1.", "write 1."],
  },
  [Code.EndlessLoop]: {
    title: "A loop that cannot end",
    explanation: "Neither the loop nor anything that it calls assigns a variable of its condition.",
    example: [
      "var n; begin read n; while n > 0 do write n end.",
      "var n; begin read n; while n > 0 do n := n - 1 end.",
    ],
  },
  [Code.EndlessRecursion]: {
    title: "A recursion with no way out",
    explanation: "Each call adds a record to the stack. Some path must return without calling again.",
    example: ["procedure down(n); down(n - 1); down(3).", "procedure down(n); if n > 0 then down(n - 1); down(3)."],
  },
  [Code.DivisionByZero]: {
    title: "A division by zero",
    explanation: "The divisor is made of numbers and constants, and comes to 0. That is a fault at run time.",
    example: ["const parts = 0; write 8 / parts.", "const parts = 2; write 8 / parts."],
  },
  [Code.Unreachable]: {
    title: "Code that can never run",
    explanation: "No path leads here.",
    example: ["begin return; write 1 end.", "begin write 1; return end."],
    under: "matias",
  },
  [Code.EmptyBody]: {
    title: "An empty body",
    explanation: "A semicolon after `then` or `do` is an empty statement, so what follows runs regardless.",
    example: ["begin if 1 < 2 then; write 1 end.", "begin if 1 < 2 then write 1 end."],
  },
  [Code.MissingResult]: {
    title: "A result that may not be returned",
    explanation: "A procedure that ends without returning a value yields 0.",
    example: [
      "procedure abs(n); if n < 0 then return -n; write abs(2).",
      "procedure abs(n); if n < 0 then return -n else return n; write abs(2).",
    ],
  },
  [Code.CaseMismatch]: {
    title: "A name in another case",
    explanation: "Only one visible name fits, so it is used. A case-sensitive compiler would refuse this.",
    example: ["var sum; read Sum.", "var sum; read sum."],
  },
  [Code.TrailingText]: {
    title: "Text after the program",
    explanation: "The compiler stops reading at the program's end. Notes belong in a comment.",
    example: ["write 1. prints one", "write 1. /* prints one */"],
  },
  [Code.NonZeroLiteral]: {
    title: "A number other than 0 in P",
    explanation: "Strict P builds every number from 0 with `SUCC`.",
    example: ["PROGRAM (X1) X2 := 1 RESULT (X2)", "PROGRAM (X1) X2 := SUCC(X2) RESULT (X2)"],
    under: "p",
  },
  [Code.MixedSpellings]: {
    title: "A mix of dialects",
    explanation:
      "Each spelling here belongs to some course, but no known course has them all, so your own compiler may refuse the file. If your course does, describe it in `pl0.json`.",
    example: ["int n; begin read n; out n end.", "int n; begin read n; write n end."],
  },
  [Code.ExcusedHabit]: {
    title: "A habit from another language",
    explanation:
      "Few courses allow this, and nothing else in the file suggests that yours does. If it does, pin its dialect, and the warning goes.",
    example: ["var n; begin n = 4; write n end.", "var n; begin n := 4; write n end."],
  },
  [Code.HiddenCode]: {
    title: "Code inside a comment",
    explanation:
      "Braces make a comment, not a block. And a comment that lacks its closing mark runs on to the end of the next one. It is an error if the rest does not compile without that code.",
    example: ["if 1 < 2 then { write 1 }.", "if 1 < 2 then begin write 1 end."],
  },
  [Code.AssumedMachine]: {
    title: "A machine that is only assumed",
    explanation:
      "The same numbers mean different things in different courses, and this file does not show which it is for. Name the machine with `--machine`, in `pl0.json`, in the settings, or in a comment.",
    example: ["6 0 3\n1 0 4\n2 0 11\n9 0 1\n9 0 3", "# machine: pas-top\n6 0 3\n1 0 4\n2 0 11\n9 0 1\n9 0 3"],
    under: "pm0",
  },
  [Code.GluedKeyword]: {
    title: "A number that runs into a keyword",
    explanation:
      "Some lexers end a number at its last digit. Others read on, and find a name that starts with a digit.",
    example: ["if 1 < 2then write 1.", "if 1 < 2 then write 1."],
  },
};
