/** Recognises compressed input by its first bytes. */
import { CutShort, Refusal } from "../errors.js";
import { type Chunks, concat, peek, startsWith } from "./bytes.js";

export interface Codecs {
  gzip(chunks: Chunks): Chunks;
  bzip2?(chunks: Chunks): Chunks;
}

/** Twice covers a `.gz` file that a web server compressed again. */
const MOST_LAYERS = 2;

const UNSUPPORTED: readonly (readonly [string, number[]])[] = [
  ["a zip archive or a spreadsheet. Unpack it, or save it as CSV", [0x50, 0x4b, 3, 4]],
  ["compressed with xz. Pipe it through xzcat", [0xfd, 0x37, 0x7a, 0x58]],
  ["compressed with zstd. Pipe it through zstdcat", [0x28, 0xb5, 0x2f, 0xfd]],
];

export async function* decompress(chunks: Chunks, codecs: Codecs, layer = 0): Chunks {
  const { head, whole } = await peek(chunks, 6);
  const magic = concat(head);
  const unsupported = UNSUPPORTED.find(([, start]) => startsWith(magic, ...start));
  if (unsupported !== undefined) throw new Refusal(`This is ${unsupported[0]}.`);

  const isBzip2 = startsWith(magic, 0x42, 0x5a, 0x68) && (magic[4] === 0x31 || magic[4] === 0x17);
  if (!isBzip2 && !startsWith(magic, 0x1f, 0x8b)) return yield* whole;
  if (layer === MOST_LAYERS)
    throw new Refusal(`The input is compressed more than ${MOST_LAYERS} times over.`);
  const codec = isBzip2 ? codecs.bzip2 : codecs.gzip;
  if (codec === undefined)
    throw new Refusal("This is compressed with bzip2, which needs Node. Unpack it first.");
  yield* decompress(codec(whole), codecs, layer + 1);
}

export function brokenStream(compression: string): CutShort {
  return new CutShort(`The ${compression} data is cut short or damaged. Was the download cut off?`);
}

/** Gzip through the streams that browsers have. */
export async function* webGunzip(chunks: Chunks): Chunks {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) await writer.write(new Uint8Array(chunk));
    await writer.close();
  };
  // Either side's failure surfaces as a failed read.
  feed().catch((error) => writer.abort(error).catch(() => undefined));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch {
    throw brokenStream("gzip");
  } finally {
    reader.cancel().catch(() => undefined);
  }
}
