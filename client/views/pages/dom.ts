// Builds pages from nodes, never from markup, so that a user's text stays text.
import type { FromCompilationView, FromMachineView } from "./messages";

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const host = acquireVsCodeApi();

export const send = (message: FromMachineView | FromCompilationView): void => host.postMessage(message);

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  classes: string | readonly Child[],
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  node.className = [classes].flat().filter(Boolean).join(" ");
  node.append(...children.filter((child) => child !== false && child !== undefined));
  return node;
}

export function labelled<Target extends HTMLElement>(node: Target, label: string): Target {
  node.title = label;
  node.setAttribute("aria-label", label);
  return node;
}

/** A part of the page that a screen reader names on entering it. */
export function region(classes: string, label: string): HTMLElement {
  const node = element("div", classes);
  node.setAttribute("role", "group");
  node.setAttribute("aria-label", label);
  return node;
}

export function shape(
  tag: "svg" | "path",
  attributes: Readonly<Record<string, string>>,
  ...children: readonly Node[]
): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Makes a node do the same for a click, Enter and Space. Its `key` finds it again after a redraw. */
export function activatable<Target extends HTMLElement>(
  node: Target,
  key: string,
  activate: () => void,
  isTabStop: boolean,
): Target {
  node.dataset.key = key;
  node.tabIndex = isTabStop ? 0 : -1;
  if (node.tagName !== "TR") node.setAttribute("role", "button");
  node.addEventListener("click", activate);
  node.addEventListener("keydown", (event) => {
    if (event.target !== node || (event.key !== "Enter" && event.key !== " ")) return;
    event.preventDefault();
    activate();
  });
  return node;
}

/** Redraws part of a page, and gives the focus back to the node with the same key, or else to the selected one. */
export function keepingFocus(part: HTMLElement, redraw: () => void): void {
  const before = document.activeElement as HTMLElement | null;
  redraw();
  if (!before?.dataset.key || before.isConnected || !document.hasFocus()) return;
  const find = (selector: string) => part.querySelector<HTMLElement>(selector);
  (find(`[data-key="${before.dataset.key}"]`) ?? find(".selected"))?.focus({ preventScroll: true });
}

/** Lets the up and down keys move the focus among a container's rows. */
export function withArrowKeys<Target extends HTMLElement>(container: Target, selector: string): Target {
  container.addEventListener("keydown", (event) => {
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    if (step === 0) return;
    const rows = [...container.querySelectorAll<HTMLElement>(selector)];
    event.preventDefault();
    rows[rows.indexOf(document.activeElement as HTMLElement) + step]?.focus();
  });
  return container;
}

/** Scrolls one box as little as shows a node with a margin. The DOM's own method would also shift VS Code's frame. */
export function scrollTo(box: HTMLElement, node: Element | null, margin: number): void {
  if (!node) return;
  const [outer, inner] = [box.getBoundingClientRect(), node.getBoundingClientRect()];
  box.scrollTop += Math.min(inner.top - margin - outer.top, Math.max(0, inner.bottom + margin - outer.bottom));
}

export function listen<Message>(receive: (message: Message) => void): void {
  window.addEventListener("message", ({ data }) => receive(data));
  host.postMessage({ type: "ready" });
}
