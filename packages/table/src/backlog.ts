/**
 * The prefixes that are set into an empty table before anything reads it. Built together, in order, both planes take
 * a fraction of the time that they take one entry at a time.
 */
import { buildFib, type Fib } from "@netradix/fib";
import { FIRST_ENTRY, fillTree, type RadixTree } from "@netradix/radix";
import { Values } from "./values.js";

export function createBacklog<V>(width: number): Backlog<V> | undefined {
  return new Backlog(width);
}

export class Backlog<V> {
  #count = 0;
  /** End to end, with room for more. */
  #addresses: Uint8Array = new Uint8Array(0);
  #lengths: Uint16Array = new Uint16Array(0);
  /** By the ids that the entries will get, if they are in order. */
  readonly #values: Values<V> = new Values();
  readonly #width: number;
  #inOrder = true;

  constructor(width: number) {
    this.#width = width;
  }

  /** Takes `length` bits of `bytes`, from byte `from` on. */
  push(bytes: Uint8Array, from: number, length: number, value: V): void {
    const index = this.#count++;
    if (index === this.#lengths.length) this.#grow();
    const addresses = this.#addresses;
    const start = index * this.#width;
    const whole = length >> 3;
    for (let at = 0; at < whole; at++) addresses[start + at] = bytes[from + at];
    if (length & 7) addresses[start + whole] = bytes[from + whole] & (0xff00 >> (length & 7));
    this.#lengths[index] = length;
    this.#values.set(FIRST_ENTRY + index, value);
    this.#inOrder &&= index === 0 || this.#compare(index - 1, index) < 0;
  }

  /** Fills an empty tree, and returns the index and the values that go with it. */
  settle(tree: RadixTree, combine: (held: V, value: V) => V): [Fib, Values<V>] {
    const sorted = this.#sorted(combine);
    const addresses = sorted.#addresses.subarray(0, sorted.#count * this.#width);
    const lengths = sorted.#lengths.subarray(0, sorted.#count);
    fillTree(tree, addresses, lengths);
    return [buildFib(addresses, lengths, FIRST_ENTRY), sorted.#values];
  }

  /** Each prefix once, by address and then shortest first. */
  #sorted(combine: (held: V, value: V) => V): Backlog<V> {
    if (this.#inOrder) return this;
    const sorted = new Backlog<V>(this.#width);
    const order = this.#order();
    for (let place = 0; place < order.length; ) {
      const index = order[place];
      let value = this.#values.get(FIRST_ENTRY + index);
      while (++place < order.length && this.#compare(index, order[place]) === 0) {
        value = combine(value, this.#values.get(FIRST_ENTRY + order[place]));
      }
      sorted.push(this.#addresses, index * this.#width, this.#lengths[index], value);
    }
    return sorted;
  }

  /** A stable radix sort: by length, and then by each byte from the last that is in use. */
  #order(): Int32Array {
    const lengths = this.#lengths.subarray(0, this.#count);
    const longest = lengths.reduce((most, length) => Math.max(most, length));
    let order = sortBy(
      new Int32Array(this.#count).map((_, index) => index),
      lengths,
      1,
      0,
      longest,
    );
    for (let at = (longest - 1) >> 3; at >= 0; at--)
      order = sortBy(order, this.#addresses, this.#width, at, 255);
    return order;
  }

  #compare(a: number, b: number): number {
    const addresses = this.#addresses;
    const width = this.#width;
    for (let at = 0; at < width; at++) {
      const difference = addresses[a * width + at] - addresses[b * width + at];
      if (difference !== 0) return difference;
    }
    return this.#lengths[a] - this.#lengths[b];
  }

  #grow(): void {
    const [addresses, lengths] = [this.#addresses, this.#lengths];
    this.#lengths = new Uint16Array(this.#count * 2 + 2);
    this.#lengths.set(lengths);
    this.#addresses = new Uint8Array(this.#lengths.length * this.#width);
    this.#addresses.set(addresses);
  }
}

/** A counting sort on `digits[index * stride + at]`, which is at most `most`. */
function sortBy(
  order: Int32Array,
  digits: Uint8Array | Uint16Array,
  stride: number,
  at: number,
  most: number,
): Int32Array {
  const places = new Int32Array(most + 2);
  for (let index = 0; index < order.length; index++) places[digits[index * stride + at] + 1]++;
  for (let digit = 1; digit <= most; digit++) places[digit] += places[digit - 1];
  const sorted = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++)
    sorted[places[digits[order[place] * stride + at]]++] = order[place];
  return sorted;
}
