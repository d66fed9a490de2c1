/** Decompression with what Node has. */
import type { Stream } from "node:stream";
import { createGunzip } from "node:zlib";
import { type Chunks, inPieces } from "../input/bytes.js";
import { brokenStream, type Codecs } from "../input/decompress.js";

/** Gzip expands at most a thousandfold, so this bounds the output that waits for its reader. */
const GZIP_PIECE = 2 ** 15;

/** Collects a stream's output by hand, since iterating one drops what it had buffered when it fails. */
function collect(stream: Stream): { output: Uint8Array[]; failed: boolean; done: Promise<void> } {
  const state = { output: [] as Uint8Array[], failed: false, done: Promise.resolve() };
  stream.on("data", (chunk: Uint8Array) => state.output.push(chunk));
  state.done = new Promise((resolve) => {
    stream.on("end", resolve).on("error", () => {
      state.failed = true;
      resolve();
    });
  });
  return state;
}

async function* gzip(chunks: Chunks): Chunks {
  const stream = createGunzip({ chunkSize: 2 ** 18 });
  const state = collect(stream);
  let finished = false;
  let wake = (): void => undefined;
  state.done.then(() => {
    finished = true;
    wake();
  });
  try {
    for await (const piece of inPieces(chunks, GZIP_PIECE)) {
      if (finished) break;
      // The next piece inflates on another thread while the reader works through the last.
      const written = new Promise<void>((resolve) => {
        wake = resolve;
        stream.write(piece, () => resolve());
      });
      yield* state.output.splice(0);
      await written;
    }
    stream.end();
    await state.done;
    yield* state.output;
    if (state.failed) throw brokenStream("gzip");
  } finally {
    stream.destroy();
  }
}

async function* bzip2(chunks: Chunks): Chunks {
  const { default: unbzip2 } = await import("unbzip2-stream");
  const stream = unbzip2();
  const state = collect(stream);
  for await (const piece of chunks) {
    stream.write(piece);
    yield* state.output.splice(0);
    if (state.failed) break;
  }
  stream.end();
  yield* state.output;
  if (state.failed) throw brokenStream("bzip2");
}

export const NODE_CODECS: Codecs = { gzip, bzip2 };
