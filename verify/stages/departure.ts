// Finds the instruction to blame for a wrong result. The shape of code is free, so the two runs are held together only
// where they store, write, call and return, and compared one by one only in the stretch where those first differ.
import type { Executable } from "../../compiler";
import { lessonOn } from "../../machine/formats/compare";
import { hasCodeTarget, hasLevel, type Instruction, isAccess, Op } from "../../machine/instructions";
import { type Model, mnemonicOf, SHORT_NAMES } from "../../machine/models";
import { type Effect, effectsOf, type Moment, machineAfter } from "../programs/effects";
import type { ValidProgram } from "../programs/test-program";
import type { Explanation } from "./stage";

type Pair<Item = Moment> = readonly [ours: Item, theirs: Item];

const MILESTONES = new Set([
  Op.Store,
  Op.Write,
  Op.PrintNumber,
  Op.PrintCharacter,
  Op.Call,
  Op.Return,
  Op.Halt,
  Op.Invalid,
]);

export function explainDeparture({ file, input, reference }: ValidProgram, code: Executable): Explanation | undefined {
  const [ours, theirs] = [reference.executable, code].map((each) => effectsOf(each, input, 2 * reference.steps + 1000));
  const { agreed, first } = align(ours ?? [], theirs ?? []);
  if (!first) return undefined;
  const [our, their] = earlierCause(first, agreed) ?? wrongTurn(first, reference.executable, code) ?? first;
  const line = file.lines.lineAt(reference.executable.origins[our.pc]?.span.start ?? 0);
  return {
    lines: [
      `It departs at line ${line + 1}: ${file.lines.textOf(line).trim().slice(0, 100)}`,
      `yours  ${lessonAt(code, input, their)}`,
      `ours   ${lessonAt(reference.executable, input, our)}`,
    ],
    signature: signatureOf(our.instruction, their.instruction),
    title: titleOf(code.model, our.instruction, their.instruction),
    isOtherOperation: areOtherOperations(our.instruction, their.instruction),
    steps: their.steps,
  };
}

/** The milestones on which the runs agree, and the first effects after them that do not. */
function align(ours: readonly Effect[], theirs: readonly Effect[]): { agreed: Pair<Effect>[]; first?: Pair<Effect> } {
  const [ourStretches, theirStretches] = [stretchesOf(ours), stretchesOf(theirs)];
  const agreed: Pair<Effect>[] = [];
  for (const [index, stretch] of ourStretches.entries()) {
    const other = theirStretches[index] ?? [];
    const [our, their] = [stretch.at(-1), other.at(-1)];
    if (!our || !their) break;
    if (isSame(our, their)) {
      agreed.push([our, their]);
      continue;
    }
    const at = stretch.findIndex((effect, place) => !isSame(effect, other[place] ?? their));
    return { agreed, first: [stretch[at] ?? our, other[at] ?? their] };
  }
  return { agreed };
}

function stretchesOf(effects: readonly Effect[]): Effect[][] {
  const stretches: Effect[][] = [[]];
  for (const effect of effects) {
    stretches.at(-1)?.push(effect);
    if (MILESTONES.has(effect.op)) stretches.push([]);
  }
  return stretches;
}

const isSame = (our: Effect, their: Effect): boolean =>
  our.value === their.value && (our.op === their.op || !(MILESTONES.has(our.op) || MILESTONES.has(their.op)));

const isAlike = (our: Instruction, their: Instruction | undefined): boolean =>
  our.op === their?.op && (!hasLevel(our.op) || our.l === their.l) && (hasCodeTarget(our.op) || our.m === their.m);

/** The right instruction gives a wrong value if an earlier store or call went astray, or the record is too small. */
function earlierCause([our, their]: Pair<Effect>, agreed: readonly Pair<Effect>[]): Pair | undefined {
  if (!isAlike(our.instruction, their.instruction)) return undefined;
  const astray = agreed.find(([a, b]) => hasLevel(a.op) && !isAlike(a.instruction, b.instruction));
  const [a, b] = agreed.findLast(([ours, theirs]) => ours.op === Op.Store && theirs.size < ours.size) ?? [];
  return astray ?? (a?.allocation && b?.allocation && [a.allocation, b.allocation]);
}

/** If the code that should run now is there, but elsewhere, then the fault is in the way to it. */
function wrongTurn([our, their]: Pair<Effect>, ours: Executable, { code }: Executable): Pair | undefined {
  if (our.via.length + their.via.length === 0 || isAlike(our.instruction, their.instruction)) return undefined;
  const wanted = ours.code.slice(our.pc, our.pc + 2);
  const isElsewhere = code.some((_, pc) => wanted.every((each, offset) => isAlike(each, code[pc + offset])));
  const turn = our.via.findIndex(({ instruction }, index) => instruction.m !== their.via[index]?.instruction.m);
  const at = Math.min(turn < 0 ? our.via.length : turn, Math.max(0, their.via.length - 1));
  const [ourTurn, theirTurn] = [our.via[at] ?? our.via.at(-1) ?? our, their.via[at] ?? their.via.at(-1) ?? their];
  // Two jumps that read the same would show the student nothing.
  const looksSame =
    isAlike(ourTurn.instruction, theirTurn.instruction) && ourTurn.instruction.m === theirTurn.instruction.m;
  return isElsewhere && !looksSame ? [ourTurn, theirTurn] : undefined;
}

export function lessonAt(
  executable: Executable,
  input: readonly number[],
  { steps, instruction }: Omit<Moment, "pc">,
): string {
  return lessonOn(machineAfter(executable, input, steps), instruction);
}

const areOtherOperations = (our: Instruction, their: Instruction): boolean =>
  our.op !== their.op && our.op >= Op.Negate && their.op >= Op.Negate;

/** Where only the operations differ in kind, the place says too little to call two causes one. */
function signatureOf(our: Instruction, their: Instruction): string | undefined {
  if (isAccess(our.op) && isAccess(their.op)) return our.l === their.l ? "offset of a variable" : "level of a variable";
  if (our.op === their.op) return `${our.l === their.l ? "operand" : "level"} of ${Op[our.op]}`;
  return areOtherOperations(our, their) ? `${Op[their.op]} for ${Op[our.op]}` : undefined;
}

export const shortNameOf = (model: Model, instruction: Instruction): string =>
  SHORT_NAMES.get(instruction.op) ?? mnemonicOf(model, instruction);

function titleOf(model: Model, our: Instruction, their: Instruction): string | undefined {
  const [wanted, found] = [shortNameOf(model, our), shortNameOf(model, their)];
  if (our.op !== their.op) return areOtherOperations(our, their) ? `${found} in place of ${wanted}` : undefined;
  if (our.l !== their.l) return `${found} has the wrong level`;
  if (hasCodeTarget(our.op)) return `${found} goes to the wrong place`;
  return our.m === their.m ? undefined : `${found} has the wrong ${isAccess(our.op) ? "offset" : "number"}`;
}
