/** The reference-counted lists of masks on inner nodes, best mask first. A list is the id of its first cell. */
import { isBetter, type Mask, type Masks } from "./masks.js";
import { NONE, Records } from "./records.js";

const NEXT = 0;
const MASK_SLOT = 1;
const USES = 2;
const WIDTH = 3;

export class MaskLists extends Records {
  readonly #masks: Masks;

  constructor(masks: Masks) {
    super(WIDTH);
    this.#masks = masks;
  }

  next(cell: number): number {
    return this.#get(cell, NEXT);
  }

  mask(cell: number): Mask {
    return this.#masks.at(this.#get(cell, MASK_SLOT));
  }

  uses(cell: number): number {
    return this.#get(cell, USES);
  }

  /** Counts one more use of the mask, and returns the list. */
  add(list: number, mask: Mask): number {
    let previous = NONE;
    let cell = list;
    for (; cell !== NONE && isBetter(this.mask(cell), mask); cell = this.next(cell)) previous = cell;
    if (cell !== NONE && this.mask(cell) === mask) {
      this.#set(cell, USES, this.uses(cell) + 1);
      return list;
    }
    const added = this.allocate();
    this.#set(added, NEXT, cell);
    this.#set(added, MASK_SLOT, mask.slot);
    this.#set(added, USES, 1);
    return this.#link(list, previous, added);
  }

  /** Counts one use less of a listed mask, and returns the list. */
  remove(list: number, mask: Mask): number {
    let previous = NONE;
    let cell = list;
    for (; this.mask(cell) !== mask; cell = this.next(cell)) previous = cell;
    this.#set(cell, USES, this.uses(cell) - 1);
    if (this.uses(cell) > 0) return list;
    const rest = this.next(cell);
    this.release(cell);
    return this.#link(list, previous, rest);
  }

  /** The first cell whose mask's index is at most `bit`. All later ones are such too. */
  tailFrom(list: number, bit: number): number {
    let cell = list;
    while (cell !== NONE && this.mask(cell).index > bit) cell = this.next(cell);
    return cell;
  }

  /** Puts `replacement` in place of `tail`, and returns the list. With NONE for `tail`, it appends. */
  replaceTail(list: number, tail: number, replacement: number): number {
    let previous = NONE;
    for (let cell = list; cell !== tail; cell = this.next(cell)) previous = cell;
    return this.#link(list, previous, replacement);
  }

  free(list: number): void {
    for (let cell = list; cell !== NONE; ) {
      const next = this.next(cell);
      this.release(cell);
      cell = next;
    }
  }

  #link(list: number, previous: number, cell: number): number {
    if (previous === NONE) return cell;
    this.#set(previous, NEXT, cell);
    return list;
  }

  #get(cell: number, field: number): number {
    return this.words[cell * WIDTH + field];
  }

  #set(cell: number, field: number, value: number): void {
    this.words[cell * WIDTH + field] = value;
  }
}
