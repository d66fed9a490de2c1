/** Text to lines, in bounded memory. */
import { LIMITS } from "../limits.js";
import type { Chunks } from "./bytes.js";
import { decodeText } from "./decode.js";

/** A line over the limit comes out as soon as it is over, and the rest of it is passed by. */
export async function* splitLines(pieces: AsyncIterable<string>): AsyncIterable<string[]> {
  let partial = "";
  let overlong = false;
  for await (const piece of pieces) {
    const lines = piece.split("\n");
    lines[0] = partial + lines[0];
    if (overlong) {
      lines.shift();
      overlong = lines.length === 0;
    }
    partial = lines.pop() ?? "";
    if (partial.length > LIMITS.lineLength) {
      lines.push(partial);
      partial = "";
      overlong = true;
    }
    if (lines.length > 0) yield lines;
  }
  if (partial !== "") yield [partial];
}

/**
 * Yields the lines of a text in batches, as they arrive, whatever its encoding and line ends.
 * A line that is longer than `LIMITS.lineLength` may be cut, but stays longer than that.
 */
export function readLines(chunks: Chunks): AsyncIterable<string[]> {
  return splitLines(decodeText(chunks));
}
