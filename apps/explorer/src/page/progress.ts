/** How far a match has come at one of its steps. */
import type { Step } from "@netradix/table/explain";

export interface Progress {
  /** Nodes passed on the way down, and again on the way up. */
  readonly visited: ReadonlySet<number>;
  readonly climbed: ReadonlySet<number>;
  /** The bits tested so far. */
  readonly tested: ReadonlySet<number>;
  readonly step: Step;
  /** The entry that has matched, if one has. */
  readonly answer: string | undefined;
}

export function progressAt(steps: readonly Step[], index: number): Progress {
  const taken = steps.slice(0, index + 1);
  const ofKind = (...kinds: Step["kind"][]): Step[] => taken.filter(({ kind }) => kinds.includes(kind));
  return {
    visited: new Set(ofKind("test", "leaf").flatMap(({ node }) => node ?? [])),
    climbed: new Set(ofKind("climb").flatMap(({ node }) => node ?? [])),
    tested: new Set(ofKind("test").flatMap(({ bit }) => bit ?? [])),
    step: steps[index],
    answer: taken.find(({ matched }) => matched)?.prefix,
  };
}
