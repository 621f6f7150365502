// Node's `url` module, as far as @vscode/debugadapter uses it in a browser.
export const { URL } = globalThis;
