// The machines of the manuals and of known courses.
import { type Description, derive, type Instructions } from "./description";

/** Numbers operations one after another from 0. A dash leaves a number out. */
function numbered(names: string, encode: (number: number) => string): Instructions {
  return Object.fromEntries(names.split(" ").flatMap((name, at) => (name === "-" ? [] : [[name, encode(at)]])));
}

const opr = (opcode: number, names: string) => numbered(names, (m) => `${opcode} OPR ${m}`);

/** The instructions whose M is an operand. */
function basics(firstOpcode: number, mnemonics: string): Instructions {
  const spelled = mnemonics.split(" ");
  return numbered("literal - load store call allocate jump jumpIfFalse", (at) => `${firstOpcode + at} ${spelled[at]}`);
}

const roles = (names: string): string[] => names.split(" ").map((name) => (name === "-" ? "" : name));

const PM0_BASICS = basics(1, "LIT OPR LOD STO CAL INC JMP JPC");
const COMPARISONS = "equal notEqual less lessEqual greater greaterEqual";
const ARITHMETIC = `negate add subtract multiply divide odd modulo ${COMPARISONS}`;
const REGISTER_MNEMONICS = "NEG ADD SUB MUL DIV ODD MOD EQL NEQ LSS LEQ GTR GEQ REG_L REG_R REG_B".split(" ");

/** The manuals' token numbers, with the two places that courses keep reusing. */
const tokensWith = (first: string, eighth: string) =>
  roles(
    `${first} name number plus minus times divide ${eighth} ${COMPARISONS} leftParen rightParen comma semicolon ` +
      "period becomes begin end if then while do call const var procedure write read else",
  );

const PM0: Description = {
  name: "pm0",
  summary: "Jumps count instructions, variables start at 4, and 9, 10 and 11 write, read and halt",
  family: "manual",
  operands: "stack",
  instructions: {
    ...PM0_BASICS,
    ...opr(2, `return ${ARITHMETIC}`),
    write: "9 SIO 1",
    read: "10 SIO 2",
    halt: "11 SIO 3",
  },
  header: ["FV", "SL", "DL", "RA"],
  clearsResult: true,
  trueIs: 1,
  printsStores: false,
  endsAtStart: false,
  codeStart: 0,
  codeStep: 1,
  stackStart: 1,
  stackGrows: "up",
  stackPointer: "top",
  memoryCells: null,
  blocks: "jumpEach",
  callsEnter: "allocation",
  mainEnds: "return",
  jumpAfterThen: false,
  tokens: tokensWith("eof", "odd"),
  tokenFormat: "pm0",
  listingFormat: "pm0",
  traceFormat: "pm0",
};

const PM0_3 = derive(PM0, {
  name: "pm0-3",
  summary: "As pm0, but variables start at 3: a record opens with SL, DL and RA",
  header: ["SL", "DL", "RA"],
  blocks: "allocateFirst",
  jumpAfterThen: true,
  tokenFormat: "pm0-3",
  listingFormat: "pm0-3",
  traceFormat: "pm0-3",
});

const REGISTER = derive(PM0, {
  name: "register",
  summary: "Four numbers a line, OP R L M, with operands in registers",
  operands: "registers",
  instructions: {
    return: "2 RTN",
    write: "9 SIO",
    read: "10 SIO",
    ...numbered(
      `${ARITHMETIC} advanceRegisters restoreRegisters saveRegisterPointer`,
      (at) => `${12 + at} ${REGISTER_MNEMONICS[at]}`,
    ),
  },
  callsEnter: "jump",
  mainEnds: "halt",
  tokenFormat: "table",
  listingFormat: "register",
  traceFormat: "register",
});

export const SIO_FROM_1 = { write: "9 SIO 1", read: "9 SIO 2", halt: "9 SIO 3" };

const REGISTER_22 = derive(REGISTER, {
  name: "register-22",
  summary: "As register, but 9 writes, reads and halts, and NEG to GEQ are 10 to 22",
  instructions: { ...SIO_FROM_1, ...numbered(ARITHMETIC, (at) => `${10 + at} ${REGISTER_MNEMONICS[at]}`) },
});

const SYS = { write: "9 SYS 1", read: "9 SYS 2", halt: "9 SYS 3" };

const PAS_UP: Description = {
  ...PM0,
  name: "pas-up",
  summary: "One array; PC starts at 0; the stack grows up from the end of the code",
  family: "one-array",
  instructions: { ...PM0_BASICS, ...SYS, ...opr(2, `return add subtract multiply divide ${COMPARISONS} odd`) },
  header: ["SL", "DL", "RA"],
  codeStep: 3,
  stackStart: "afterCode",
  memoryCells: 500,
  mainEnds: "halt",
  tokens: tokensWith("odd", "-"),
  tokenFormat: "table",
  listingFormat: "pas",
  traceFormat: "pas",
};

const PAS_DOWN = derive(PAS_UP, {
  name: "pas-down",
  summary: "One array; PC, BP and SP start at 0, 499 and 500",
  stackStart: 499,
  stackGrows: "down",
  callsEnter: "jump",
  tokens: tokensWith("skip", "odd"),
  traceFormat: "pas-down",
});

const PAS_10 = derive(PAS_DOWN, {
  name: "pas-10",
  summary: "One array; PC, BP and SP start at 10, 499 and 500; OPR 11 is ODD",
  codeStart: 10,
  tokens: tokensWith("odd", "fi"),
  traceFormat: "pas",
});

const PAS_10_MOD = derive(PAS_10, {
  name: "pas-10-mod",
  summary: "One array; PC, BP and SP start at 10, 499 and 500; OPR 11 is MOD",
  instructions: { modulo: "2 OPR 11" },
  tokens: tokensWith("modulo", "fi"),
});

const PAS_TOP = derive(PAS_10, {
  name: "pas-top",
  summary: "One array; PC starts at 499 and moves down; OPR 11 is EVEN",
  instructions: { even: "2 OPR 11" },
  codeStart: 499,
  codeStep: -3,
  stackStart: "afterCode",
  traceFormat: "pas-top",
  tokens: roles(
    `skip name number plus minus times divide ${COMPARISONS} leftParen rightParen comma semicolon period becomes ` +
      "begin end if fi then while do call const var procedure write read else even",
  ),
});

const PAS_200 = derive(PAS_10, {
  name: "pas-200",
  summary: "One array; PC, BP and SP start at 200, 999 and 1000; OPR ends at 10",
  instructions: { odd: null },
  codeStart: 200,
  stackStart: 999,
  memoryCells: 1000,
  tokens: roles(
    `name number plus minus times divide ${COMPARISONS} leftParen rightParen comma semicolon period defines becomes ` +
      "begin end if fi then while elihw do od odd call const var procedure write read else",
  ),
  tokenFormat: "indexed",
  listingFormat: "pas-200",
  traceFormat: "pas-200",
});

const PAS_2021 = derive(PAS_UP, {
  name: "pas-2021",
  summary: "One array; OPR 1 is NEG and OPR ends at 13; true is 0, and JPC jumps on 1",
  instructions: opr(2, `return ${ARITHMETIC}`),
  trueIs: 0,
  blocks: "jumpOnce",
  tokens: roles(
    `odd ${COMPARISONS} modulo times divide plus minus leftParen rightParen comma period semicolon becomes begin end ` +
      "if then else while do call write read const var procedure name number",
  ),
  listingFormat: "pas-2021",
  traceFormat: "pas-2021",
});

const PCODE: Description = {
  ...PM0,
  name: "pcode",
  summary: "Wirth's p-code of 1976: INT, no input or output, and each STO prints its value",
  family: "p-code",
  instructions: {
    ...basics(0, "LIT OPR LOD STO CAL INT JMP JPC"),
    ...opr(1, "return negate add subtract multiply divide odd - equal notEqual less greaterEqual greater lessEqual"),
  },
  header: ["SL", "DL", "RA"],
  printsStores: true,
  endsAtStart: true,
  memoryCells: 500,
  tokens: PM0.tokens.slice(1),
  tokenFormat: "table",
  listingFormat: "pcode",
};

const PCODE_TSINGHUA = derive(PCODE, {
  name: "pcode-tsinghua",
  summary: "P-code in which OPR 14 writes, 15 ends the line and 16 reads; B and T start at 0",
  instructions: { write: "1 OPR 14", newline: "1 OPR 15", read: "1 OPR 16" },
  printsStores: false,
  stackStart: 0,
  stackPointer: "nextFree",
});

const PCODE_RED_WRT = derive(PCODE, {
  name: "pcode-red-wrt",
  summary: "P-code with RED, which reads into a variable, and WRT",
  instructions: { readInto: "8 RED", write: "9 WRT 0" },
  printsStores: false,
});

const PCODE_1984 = derive(PCODE, {
  name: "pcode-1984",
  summary: "P-code in which OPR 14 reads and OPR 15 writes",
  instructions: { read: "1 OPR 14", write: "1 OPR 15" },
  printsStores: false,
});

const PCODE_CZECH = derive(PCODE, {
  name: "pcode-czech",
  summary: "P-code with JMC, RET, REA and WRI; OPR 6 is MOD and OPR 7 is ODD",
  instructions: {
    jumpIfFalse: "7 JMC",
    return: "8 RET 0",
    read: "9 REA 0",
    write: "10 WRI 0",
    modulo: "1 OPR 6",
    odd: "1 OPR 7",
  },
  printsStores: false,
});

/** Where a file fits several, the first is assumed. */
export const PRESETS = {
  pm0: PM0,
  "pm0-3": PM0_3,
  register: REGISTER,
  "register-22": REGISTER_22,
  "pas-up": PAS_UP,
  "pas-down": PAS_DOWN,
  "pas-10": PAS_10,
  "pas-10-mod": PAS_10_MOD,
  "pas-top": PAS_TOP,
  "pas-200": PAS_200,
  "pas-2021": PAS_2021,
  pcode: PCODE,
  "pcode-tsinghua": PCODE_TSINGHUA,
  "pcode-red-wrt": PCODE_RED_WRT,
  "pcode-1984": PCODE_1984,
  "pcode-czech": PCODE_CZECH,
};
