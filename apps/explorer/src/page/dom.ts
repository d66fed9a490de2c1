/** Finding and making elements. All text goes in as text, never as markup. */

export function byId<T extends Element = HTMLElement>(id: string): T {
  return document.getElementById(id) as unknown as T;
}

export function element(tag: string, className: string, ...children: (string | Node)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, onClick: () => void, className = ""): HTMLElement {
  const made = element("button", className, label);
  made.setAttribute("type", "button");
  made.addEventListener("click", onClick);
  return made;
}

/** Shows an error under an input, or clears it. */
export function setError(input: HTMLElement, message = ""): void {
  byId(input.getAttribute("aria-describedby") ?? "").textContent = message;
  input.setAttribute("aria-invalid", String(message !== ""));
}
