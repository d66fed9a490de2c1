export { Fib } from "./fib.js";
export type { ReadonlyFib } from "./reader.js";
