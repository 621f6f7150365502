// The lessons for arrays, references, and the other things that courses add.
import { Code } from "../../compiler";
import type { Lesson } from "./lesson";

const under = "extended";

export const ADDITION_LESSONS = {
  [Code.MarkExpected]: {
    title: "A missing ']', 'of' or 'to'",
    explanation:
      "An index ends with `]`, an array type goes on with `of`, and a `for` loop names its limit after `to`.",
    example: ["var a[3]; read a[1.", "var a[3]; read a[1]."],
    under,
  },
  [Code.TypeExpected]: {
    title: "Not a type",
    explanation: "The types are `integer`, `char` and `boolean`, and arrays of them.",
    example: ["var n: intger; read n.", "var n: integer; read n."],
    under,
  },
  [Code.BadIndexing]: {
    title: "Indexes that do not fit",
    explanation: "An array takes one index for each of its dimensions, and any other name takes none.",
    example: ["var a[3]; read a.", "var a[3]; read a[0]."],
    under,
  },
  [Code.RepeatedLabel]: {
    title: "A label that is repeated",
    explanation: "A `case` runs one statement for each value, so no value may have two labels.",
    example: ["case 2 of 1: write 10; 1: write 20 end.", "case 2 of 1: write 10; 2: write 20 end."],
    under,
  },
  [Code.BadArgument]: {
    title: "An argument that cannot be passed by reference",
    explanation:
      "A `var` parameter stands for a variable of the caller, so it needs a variable or an element. An array parameter needs an array of its shape.",
    example: ["procedure p(var x); x := 1; call p(2).", "var n; procedure p(var x); x := 1; call p(n)."],
    under,
  },
  [Code.IndexOutOfRange]: {
    title: "An index outside the array",
    explanation: "`a[3]` declares three elements, which are `a[0]` to `a[2]` unless the course counts from 1.",
    example: ["var a[3]; read a[3].", "var a[3]; read a[2]."],
    under,
  },
  [Code.ConstantExpected]: {
    title: "A size or a step that is not a usable constant",
    explanation:
      "The compiler lays out a record before the program runs, so it must know each array's size. A loop's step settles which way it counts.",
    example: ["var n, a[n]; read n.", "const n = 3; var a[n]; read a[0]."],
    under,
  },
  [Code.ArrayTooLarge]: {
    title: "An array that does not fit the stack",
    explanation: "An array lies in its block's record, on the stack. `stackCells` sets the size of that.",
    example: ["var a[99999][99999]; read a[0][0].", "var a[99][99]; read a[0][0]."],
    under,
  },
  [Code.BreakOutsideLoop]: {
    title: "A 'break' outside a loop",
    explanation: "`break` leaves a loop of its own block. To end the program, write `exit`.",
    example: ["break.", "exit."],
    under,
  },
  [Code.ForwardUnresolved]: {
    title: "A procedure that is only announced",
    explanation: "After `forward`, the same block must still declare the procedure.",
    example: ["forward p; write 1.", "forward p; procedure p; write 1; call p."],
    under,
  },
  [Code.Unsupported]: {
    title: "A construct that is left out",
    explanation:
      "Some courses go on to reals, records, pointers, type declarations or `case`. Here every value is one integer cell, and those are not supported. Nor is the frame of another language, such as a module or a class. A file that is no PL/0 at all gets this error once. If your course only spells its keywords differently, list them in a `pl0.json`.",
    example: ["var x: real; read x.", "var x: integer; read x."],
    under,
  },
  [Code.UnclosedText]: {
    title: "An unclosed text",
    explanation:
      "A text starts and ends with the same kind of quote, on one line. To put a `'` inside single quotes, write it twice.",
    example: ["writeln('one).", "writeln('one')."],
    under,
  },
  [Code.Addition]: {
    title: "An addition to classic PL/0",
    explanation:
      "This runs here, but a compiler for the classic language refuses it. Pin your course's dialect: the note then goes, or becomes an error.",
    example: ["var n; begin read n; writeln(n) end.", "var n; begin read n; write(n) end."],
  },
} satisfies Partial<Record<Code, Lesson>>;
