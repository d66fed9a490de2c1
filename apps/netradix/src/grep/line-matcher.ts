/** Decides which lines of a block hold a matching address. It gathers the addresses, and looks them up in batches. */
import type { LoadedTable } from "../loaded-table.js";
import { type Finds, findAddresses } from "./find-addresses.js";

const BATCH = 4096;

export class LineMatcher implements Finds {
  /** For each line of the last block: where its line end is, and the entry of its first matching address or −1. */
  lineEnds: Int32Array = new Int32Array(0);
  entries: Int32Array = new Int32Array(0);
  lineCount = 0;

  readonly #loaded: LoadedTable;
  readonly #inet: Uint32Array = new Uint32Array(BATCH);
  readonly #inet6: Uint8Array = new Uint8Array(BATCH * 16);
  /** The answers for IPv4, and from `BATCH` on those for IPv6. */
  readonly #ids: Int32Array = new Int32Array(BATCH * 2);
  /** For each address in the order of the text: its line, and where its answer will be. */
  readonly #lines: Int32Array = new Int32Array(BATCH);
  readonly #places: Int32Array = new Int32Array(BATCH);
  #inetCount = 0;
  #inet6Count = 0;

  constructor(loaded: LoadedTable) {
    this.#loaded = loaded;
  }

  /** Takes a block as `findAddresses` does. */
  match(block: Uint8Array): void {
    this.lineCount = 0;
    this.#makeRoom();
    this.entries[0] = -1;
    findAddresses(block, block.length, this);
    this.#lookUp();
  }

  inet(address: number): void {
    this.#inet[this.#inetCount] = address;
    this.#note(this.#inetCount++);
  }

  inet6(groups: Uint16Array): void {
    const mapped = groups[5] === 0xffff && (groups[0] | groups[1] | groups[2] | groups[3] | groups[4]) === 0;
    if (mapped && this.#loaded.foldsMapped) {
      this.inet((groups[6] << 16) | groups[7]);
      return;
    }
    for (let index = 0, at = this.#inet6Count * 16; index < 8; index++) {
      this.#inet6[at++] = groups[index] >> 8;
      this.#inet6[at++] = groups[index];
    }
    this.#note(BATCH + this.#inet6Count++);
  }

  lineEnd(position: number): void {
    this.lineEnds[this.lineCount++] = position;
    this.#makeRoom();
    this.entries[this.lineCount] = -1;
  }

  #note(place: number): void {
    const count = this.#inetCount + this.#inet6Count;
    this.#lines[count - 1] = this.lineCount;
    this.#places[count - 1] = place;
    if (count === BATCH) this.#lookUp();
  }

  #lookUp(): void {
    const { table } = this.#loaded;
    table.lookupMany("inet", this.#inet.subarray(0, this.#inetCount), this.#ids);
    table.lookupMany("inet6", this.#inet6.subarray(0, this.#inet6Count * 16), this.#ids.subarray(BATCH));
    for (let index = 0; index < this.#inetCount + this.#inet6Count; index++) {
      const line = this.#lines[index];
      if (this.entries[line] < 0) this.entries[line] = this.#ids[this.#places[index]];
    }
    this.#inetCount = 0;
    this.#inet6Count = 0;
  }

  #makeRoom(): void {
    if (this.lineCount < this.entries.length) return;
    const [lineEnds, entries] = [this.lineEnds, this.entries].map((old) => {
      const larger = new Int32Array(old.length * 2 + BATCH);
      larger.set(old);
      return larger;
    });
    this.lineEnds = lineEnds;
    this.entries = entries;
  }
}
