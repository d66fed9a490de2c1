/** Timing and weighing. Rivals take turns within each round, so that a noisy machine disturbs both alike. */

/** Does the work once, and returns the milliseconds that it took. */
export type Trial = () => number | Promise<number>;

export interface Comparison {
  /** Median milliseconds. */
  readonly ours: number;
  readonly theirs: number;
  /** The median over the rounds of their time divided by ours. */
  readonly speedup: number;
}

export function timed(work: () => unknown): () => number {
  return () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** After one round to warm up. */
export async function medianOf(rounds: number, trial: Trial): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round <= rounds; round++) times.push(await trial());
  return median(times.slice(1));
}

/** After one round to warm up. */
export async function compare(rounds: number, ours: Trial, theirs: Trial): Promise<Comparison> {
  const pairs: [number, number][] = [];
  for (let round = 0; round <= rounds; round++) pairs.push([await ours(), await theirs()]);
  pairs.shift();
  return {
    ours: median(pairs.map(([time]) => time)),
    theirs: median(pairs.map(([, time]) => time)),
    speedup: median(pairs.map(([own, other]) => other / own)),
  };
}

/** Bytes of heap, array buffers and WebAssembly memories that are in use, once the garbage is gone. */
export async function memoryInUse(): Promise<number> {
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc?.();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** A trial that does not pay for collecting what an earlier one left. */
export function afterCollecting(work: () => unknown): Trial {
  return async () => {
    await memoryInUse();
    return timed(work)();
  };
}

/** What `build` returns, and the bytes that it holds on to. */
export async function weigh<T>(build: () => T): Promise<[T, number]> {
  const before = await memoryInUse();
  const built = build();
  return [built, (await memoryInUse()) - before];
}

export function checkSame(what: string, ours: ArrayLike<unknown>, theirs: ArrayLike<unknown>): void {
  for (let at = 0; at < Math.max(ours.length, theirs.length); at++) {
    if (ours[at] !== theirs[at])
      throw new Error(`${what}: answer ${at} is ${ours[at]} here and ${theirs[at]} there.`);
  }
}
