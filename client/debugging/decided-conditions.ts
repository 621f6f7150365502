// Shows the conditions that were just decided. Each has its result at the end of its line, and since a narrow editor
// may cut that off, it is also tinted.
import * as vscode from "vscode";
import { type DecidedCondition, JUST_DECIDED } from "../../debug-adapter/just-decided-data";
import { rangeOf } from "../workspace/editors";
import { SOURCE_LANGUAGES } from "../workspace/files";
import { DEBUG_TYPE } from "./launches";

export function registerDecidedConditions(context: vscode.ExtensionContext): void {
  const { window, debug, languages } = vscode;
  const tintOf = (colour: string) =>
    window.createTextEditorDecorationType({ backgroundColor: new vscode.ThemeColor(colour), borderRadius: "2px" });
  const tints = new Map([
    [true, tintOf("diffEditor.insertedTextBackground")],
    [false, tintOf("diffEditor.removedTextBackground")],
  ]);
  const tint = (document?: vscode.TextDocument, conditions: readonly DecidedCondition[] = []) => {
    for (const editor of window.visibleTextEditors)
      for (const [wanted, type] of tints) {
        const own = editor.document === document ? conditions.filter(({ result }) => result === wanted) : [];
        editor.setDecorations(
          type,
          own.map(({ range }) => rangeOf(range)),
        );
      }
  };

  context.subscriptions.push(
    ...tints.values(),
    languages.registerInlineValuesProvider(SOURCE_LANGUAGES, {
      async provideInlineValues(document, _visible, { frameId }, cancellation) {
        const session = debug.activeDebugSession;
        if (session?.type !== DEBUG_TYPE) return [];
        const answer: { conditions: DecidedCondition[] } = await session.customRequest(JUST_DECIDED, { frameId });
        if (!cancellation.isCancellationRequested) tint(document, answer.conditions);
        return answer.conditions.map(inlineValueOf);
      },
    }),
    // The program is running, or its session is over.
    debug.onDidChangeActiveStackItem((item) => item instanceof vscode.DebugStackFrame || tint()),
  );
}

/** At the first column, it comes before the values of the line's variables. */
function inlineValueOf({ range: { start }, result, values, text }: DecidedCondition): vscode.InlineValue {
  return new vscode.InlineValueText(new vscode.Range(start.line, 0, start.line, 0), `${result} (${values ?? text})`);
}
