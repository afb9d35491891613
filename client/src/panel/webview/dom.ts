/** Builds the page from nodes. Nothing here parses markup, so the user's text can only ever be text. */
import type { Prose } from "../../../../server/src/explain/story";

export type Child = Node | string | false | undefined;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...present(children));
  return element;
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...present(children));
  return element;
}

export function button(className: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html("button", className, ...children);
  element.type = "button";
  element.addEventListener("click", onClick);
  return element;
}

export function labelled<T extends Element>(element: T, label: string): T {
  element.setAttribute("aria-label", label);
  return element;
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return html("section", "", html("h2", "", title), ...children);
}

export function words(text: Prose): Child[] {
  return text.map((part) => (typeof part === "string" ? part : html("code", "", part.code)));
}

export function present(children: Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}
