// A fix is offered only if it is proved: applied, it removes its diagnostic and adds no error.
import {
  type Analysis,
  analyse,
  Code,
  type Diagnostic,
  describeScope,
  type Fix,
  isError,
  isWordPart,
  type Name,
  type Options,
} from "../../compiler";
import { applyEdits, type Edit, findTouching, replace } from "../../text/spans";
import { convert } from "./convert";
import { declareVariable, moveDeclaration, removeDeclaration } from "./declarations";

const MAX_SCOPES_OFFERED = 5;
/** In characters analysed, for one request. A huge file still gets its first fix. */
const BUDGET = 4_000_000;

/** Proves the fixes for one version of a text. That costs an analysis each, so it is done only on request. */
export class Prover {
  private budget = BUDGET;

  constructor(
    private readonly analysis: Analysis,
    private readonly options: Options,
  ) {}

  /** The likeliest comes first. Of several with one title, only the first that is right counts. */
  fixesFor(diagnostic: Diagnostic): Fix[] {
    const proved: Fix[] = [];
    for (const fix of this.candidatesFor(diagnostic)) {
      if (!proved.some(({ title }) => title === fix.title) && this.proves(fix.edits, [diagnostic])) proved.push(fix);
    }
    return proved.length === 0 && diagnostic.code === Code.MixedSpellings ? this.conversion() : proved;
  }

  proves(edits: readonly Edit[], cured: readonly Diagnostic[]): boolean {
    const { source, diagnostics } = this.analysis;
    if (this.budget < 0 || overlap(edits) || edits.some((edit) => joinsWords(source, edit))) return false;
    this.budget -= source.length;
    const after = analyse(applyEdits(source, edits), this.options).diagnostics.flatMap((each) => [
      each,
      ...(each.parts ?? []),
    ]);
    const isSame = (old: Diagnostic, now: Diagnostic) => {
      const [earliest, latest] = moved(old.start, edits);
      return old.code === now.code && earliest <= now.start && now.start <= latest;
    };
    const others = diagnostics.filter((each) => isError(each) && !cured.includes(each));
    const remains = (old: Diagnostic) => after.some((now) => isSame(old, now) && now.message === old.message);
    return !cured.some(remains) && after.filter(isError).every((now) => others.some((old) => isSame(old, now)));
  }

  /** A diagnostic brings the fixes that its own pass knew. Those that need the scopes are made here. */
  private candidatesFor({ code, start, fixes = [] }: Diagnostic): Fix[] {
    const { analysis } = this;
    const name = findTouching(analysis.names, start);
    const made = (title: string, edits: readonly Edit[] | undefined) => (edits ? [{ title, edits }] : []);
    if (code === Code.Undeclared && name) return this.forUndeclared(name, fixes);
    if (code === Code.Unused && name?.symbol)
      return made(`Remove '${name.text}'`, removeDeclaration(analysis, name.symbol));
    if (code === Code.MisplacedDeclaration)
      return [...fixes, ...made("Move the declaration up", moveDeclaration(analysis, start))];
    return [...fixes];
  }

  private forUndeclared(name: Name, fixes: readonly Fix[]): Fix[] {
    const { analysis } = this;
    const home = analysis.main.at(name.start);
    const mentions = analysis.names.filter(
      ({ text, symbol, start }) => text === name.text && !symbol && analysis.main.at(start) === home,
    );
    const renames = fixes.map(({ title, edits }) => ({
      title,
      edits: mentions.map((span) => replace(span, edits[0]?.text ?? "")),
    }));
    const scopes = name.use === "call" ? [] : home.chain().slice(0, MAX_SCOPES_OFFERED);
    const declaring = scopes.findIndex(({ symbols }) => symbols.has(name.text));
    const declarations = scopes.slice(0, declaring < 0 ? undefined : declaring).map((scope) => ({
      title: `Declare '${name.text}' in ${describeScope(scope)}`,
      edits: [declareVariable(analysis, scope, name.text, name.start)],
    }));
    // A slip of the finger is not repeated. A name that is assigned and then used is one that was never declared.
    const isMeant = mentions.some(({ use }) => use === "write") && mentions.some(({ use }) => use === "read");
    return isMeant ? [...declarations, ...renames] : [...renames, ...declarations];
  }

  /** A conversion proves itself, by the code that it compiles to. */
  private conversion(): Fix[] {
    const { source, preset } = this.analysis;
    const result = convert(this.analysis, preset);
    return "text" in result
      ? [{ title: `Convert to ${preset.name}`, edits: [{ start: 0, end: source.length, text: result.text }] }]
      : [];
  }
}

function overlap(edits: readonly Edit[]): boolean {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.some(({ start }, index) => start < (sorted[index - 1]?.end ?? 0));
}

const joinsWords = (source: string, { start, end, text }: Edit): boolean =>
  text === "" &&
  end > start &&
  isWordPart(source.charCodeAt(start - 1) || 0) &&
  isWordPart(source.charCodeAt(end) || 0);

/** Where an offset may be after some edits. One that an edit touches may be anywhere in the new text. */
function moved(offset: number, edits: readonly Edit[]): [earliest: number, latest: number] {
  let [earliest, latest] = [offset, offset];
  for (const { start, end, text } of edits) {
    const growth = text.length - (end - start);
    if (end < offset) [earliest, latest] = [earliest + growth, latest + growth];
    else if (start <= offset) [earliest, latest] = [earliest + start - offset, latest + start - offset + text.length];
  }
  return [earliest, latest];
}
