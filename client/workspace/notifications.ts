import * as vscode from "vscode";

/** A notification turns `[text](command:...)` into a link, which a user's text must not become. */
export const withoutLinks = (text: string): string => text.replaceAll("](", "] (");

/** Tells the user why a request was refused. There are then no results. */
export function showRefusal(error: Error): never[] {
  void vscode.window.showInformationMessage(withoutLinks(error.message));
  return [];
}
