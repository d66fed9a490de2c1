/** The address's bits, the verdict, and the steps with their controls. */
import type { View } from "../protocol.js";
import { button, byId, element } from "./dom.js";
import { type Progress, progressAt } from "./progress.js";

export class MatchPanel {
  readonly #onStep: (progress: Progress) => void;
  #view: View | undefined;
  #index = 0;

  constructor(onStep: (progress: Progress) => void) {
    this.#onStep = onStep;
    const moves: Record<string, () => number> = {
      first: () => 0,
      back: () => this.#index - 1,
      forward: () => this.#index + 1,
      last: () => Number.POSITIVE_INFINITY,
    };
    for (const [id, move] of Object.entries(moves))
      byId(id).addEventListener("click", () => this.#go(move()));
    const keys: Record<string, string | undefined> = {
      Home: "first",
      ArrowLeft: "back",
      ArrowUp: "back",
      ArrowRight: "forward",
      ArrowDown: "forward",
      End: "last",
    };
    byId("stepper").addEventListener("keydown", (event) => {
      const name = keys[event.key];
      if (name === undefined || event.altKey) return;
      event.preventDefault();
      this.#go(moves[name]());
    });
  }

  /** Shows the finished match. Stepping forward from there starts it again. */
  show(view: View): void {
    this.#view = view;
    const { matches, steps } = view.explanation;
    byId("verdict").replaceChildren(
      ...(matches.length === 0 ? [element("p", "miss", "No entry matches.")] : []),
      ...matches.map(({ prefix, value, reason }, rank) =>
        element(
          "p",
          rank === 0 ? "winner" : "loser",
          element("code", "", prefix),
          " ",
          element("span", "value", value),
          element("small", "", `${rank === 0 ? "Wins" : "Loses"}: ${reason}.`),
        ),
      ),
    );
    byId("steps").replaceChildren(
      ...steps.map(({ text, kind, matched }, index) => {
        const item = button(text, () => this.#go(index));
        item.tabIndex = -1;
        return element("li", `${kind} ${matched ? "matched" : ""}`, item);
      }),
    );
    this.#go(Number.POSITIVE_INFINITY);
  }

  #go(wanted: number): void {
    if (this.#view === undefined) return;
    const { steps } = this.#view.explanation;
    this.#index = wanted === steps.length ? 0 : Math.max(0, Math.min(steps.length - 1, wanted));
    const progress = progressAt(steps, this.#index);
    byId("position").textContent = `${this.#index + 1} of ${steps.length}`;
    byId("narration").textContent = progress.step.text;
    const list = byId("steps");
    for (const [index, item] of Array.from(list.children).entries()) {
      item.setAttribute("aria-current", index === this.#index ? "step" : "false");
      item.classList.toggle("ahead", index > this.#index);
    }
    const current = list.children[this.#index] as HTMLElement;
    list.scrollTop = current.offsetTop - list.clientHeight / 2;
    drawBits(this.#view, progress);
    this.#onStep(progress);
  }
}

/** The tree takes an address to go on with zeros, so a tested bit may lie past its end. */
function drawBits({ bytes, offset, explanation }: View, { tested, step }: Progress): void {
  const count = Math.max(bytes.length, ...explanation.descent.map((bit) => ((bit - offset) >> 3) + 1));
  const groups = Array.from({ length: count }, (_, at) => {
    const bits = Array.from({ length: 8 }, (_, place) => {
      const number = offset + at * 8 + place;
      const kept =
        step.mask === undefined || (Number.parseInt(step.mask.slice(at * 2, at * 2 + 2), 16) << place) & 0x80;
      const classes = [
        tested.has(number) && "tested",
        step.kind === "test" && step.bit === number && "current",
        !kept && "masked",
      ];
      const bit = element(
        "span",
        classes.filter(Boolean).join(" "),
        String(((bytes[at] ?? 0) >> (7 - place)) & 1),
      );
      bit.title = `Bit ${number}`;
      return bit;
    });
    return element(
      "span",
      at < bytes.length ? "byte" : "byte padding",
      element("span", "digits", ...bits),
      element("small", "", String(offset + at * 8)),
    );
  });
  byId("bits").replaceChildren(...groups);
}
