// A run as each machine's course prints it: one row for each instruction, with the state after it.
import { CallChain } from "../frames";
import { type Instruction, Op } from "../instructions";
import { type Model, mnemonicOf } from "../models";
import type { State } from "../state";
import { left, operationName, right } from "./listing";

export const TRACED_REGISTERS = 20;

export interface TraceFormat {
  /** `marked` adds lines that point at BP, SP and RP. */
  head(state: State, marked: boolean): string[];
  row(address: number, instruction: Instruction, state: State, marked: boolean): string[];
  /** The line that goes before a row in place of the bare value, where the course words one. */
  output?(value: number): string;
}

interface StackStyle {
  cell(value: number): string;
  readonly divider: string;
  /** Whether a record shows between its CAL and its INC. */
  readonly showsNewHeader: boolean;
}

/** A line that ends in the stack, and under it ` for BP and ^ for SP. */
function withStack(prefix: string, state: State, style: StackStyle, marked: boolean): string[] {
  const chain = new CallChain(state);
  const bases = new Set(chain.slice(0, chain.length).map(({ bp }) => bp));
  const top = style.showsNewHeader ? (chain.at(0)?.top ?? state.sp) : state.sp;
  let line = prefix;
  let marks = prefix.replace(/[^\t]/g, " ");
  for (let index = 1; index <= top; index++) {
    const divider = index > 1 && bases.has(index) ? style.divider : "";
    const cell = style.cell(state.cell(index));
    line += divider + cell;
    if (!marked) continue;
    const mark = (index === state.bp ? "`" : "") + (index === state.sp ? "^" : "");
    marks += (" ".repeat(divider.length + cell.search(/\S/)) + mark).padEnd(divider.length + cell.length);
  }
  if (!marked) return [line];
  return [line, `${marks}${state.sp === 0 || state.bp > top ? (state.sp === 0 ? "`^" : " `") : ""}`.trimEnd()];
}

const LEGEND = ["` marks BP, ^ marks SP"];

const FOUR_CELL: StackStyle = { cell: (value) => `${value} `, divider: "| ", showsNewHeader: true };
const THREE_CELL: StackStyle = { cell: (value) => right(value, 3), divider: "  |", showsNewHeader: true };
const REGISTER: StackStyle = { cell: (value) => ` ${value} `, divider: "|", showsNewHeader: false };
const RULE = "-".repeat(68);

function registerRows(prefix: string, state: State, marked: boolean): string[] {
  const start = left(state.pc, 6) + left(state.bp, 6) + left(state.sp, 5);
  const registers = Array.from({ length: TRACED_REGISTERS }, (_, index) => `${state.register(index - state.rp)}`);
  const column = (prefix + start).length + registers.slice(0, state.rp).reduce((sum, text) => sum + text.length + 2, 0);
  const [stack = "", ...marks] = withStack("Stack:", state, REGISTER, marked);
  const pointer = marked ? [`${" ".repeat(column)},`] : [];
  return [...pointer, prefix + start + registers.join("  "), state.sp === 0 ? "Stack: " : stack.trimEnd(), ...marks];
}

interface OneArrayStyle {
  readonly columns?: string;
  readonly showsAddress?: boolean;
  readonly echoesInput?: boolean;
  /** For write, read and halt. */
  readonly ioNames?: readonly string[];
}

const ONE_ARRAY: StackStyle = { ...FOUR_CELL, showsNewHeader: false };

/** Graders compare these with `diff -w`, prompts and all. */
function oneArrayTrace({ columns = "", showsAddress, echoesInput, ioNames }: OneArrayStyle): TraceFormat {
  const pointersOf = ({ pointers: { pc, bp, sp } }: State) => left(pc, 6) + left(bp, 6) + left(sp, 6);
  return {
    head: (state, marked) => [
      ...(marked ? LEGEND : []),
      `${columns.padEnd(20)}PC    BP    SP    stack`,
      left("Initial values:", 20) + pointersOf(state),
    ],
    row(address, instruction, state, marked) {
      const { op, l, m } = instruction;
      const executed = left(operationName(state.model, instruction, ioNames), 5) + left(l, 3) + m;
      const prefix = left(left(showsAddress ? address : "", 4) + executed, 20) + pointersOf(state);
      const prompt = op === Op.Read ? [`Please Enter an Integer: ${echoesInput ? state.cell(state.sp) : ""}`] : [];
      return [...prompt, ...withStack(prefix, state, ONE_ARRAY, marked)];
    },
    output: (value) => `Output result is: ${value}`,
  };
}

export const TRACE_FORMATS: Record<Model["traceFormat"], TraceFormat> = {
  pm0: {
    head: ({ pointers: { pc, bp, sp } }, marked) => [
      ...(marked ? LEGEND : []),
      "\t\t\t\tpc \tbp \tsp \tstack",
      `Initial values\t\t\t${pc}  \t${bp} \t${sp} `,
    ],
    row(address, instruction, state, marked) {
      const mnemonic = mnemonicOf(state.model, instruction).toLowerCase();
      const { pc, bp, sp } = state.pointers;
      const prefix = `${address}\t${mnemonic} \t${instruction.l} \t${instruction.m}\t${pc}  \t${bp} \t${sp} \t`;
      return withStack(prefix, state, FOUR_CELL, marked);
    },
  },

  "pm0-3": {
    head: ({ pointers: { pc, bp, sp } }, marked) => [
      ...(marked ? LEGEND : []),
      "LINE   OP    L    M      PC   BP   SP    Stack",
      RULE,
      `Initial values:${right(pc, 12)}${right(bp, 5)}${right(sp, 5)}    (initialized to all zeroes)`,
      RULE,
    ],
    row(address, instruction, after, marked) {
      // This machine's manual prints a read's row before it asks for the value.
      const state: State = instruction.op === Op.Read ? Object.create(after, { sp: { value: after.sp - 1 } }) : after;
      const executed =
        `${address}`.padStart(4) +
        right(mnemonicOf(state.model, instruction), 5) +
        right(instruction.l, 5) +
        right(instruction.m, 5);
      const { pc, bp, sp } = state.pointers;
      const prefix = `${executed}${right(pc, 8)}${right(bp, 5)}${right(sp, 5)}  ${state.sp === 0 ? " " : ""}`;
      return withStack(prefix, state, THREE_CELL, marked);
    },
  },

  pas: oneArrayTrace({}),
  "pas-down": oneArrayTrace({ ioNames: ["SOU", "SIN", "EOP"] }),
  "pas-top": oneArrayTrace({ columns: "         L  M" }),
  "pas-2021": oneArrayTrace({ showsAddress: true }),
  "pas-200": oneArrayTrace({ columns: "         L  M", echoesInput: true }),

  register: {
    head: (state, marked) => [
      ...(marked ? [`${LEGEND}, and a comma marks RP`] : []),
      `                         PC   BP    SP    REGISTERS[${TRACED_REGISTERS}]`,
      ...registerRows(left("Initial values", 25), state, marked).slice(marked ? 1 : 0),
    ],
    row(address, instruction, state, marked) {
      const { r, l, m } = instruction;
      return registerRows(
        left(address, 5) + left(mnemonicOf(state.model, instruction), 8) + left(r, 3) + left(l, 3) + left(m, 6),
        state,
        marked,
      );
    },
  },
};
