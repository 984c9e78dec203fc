/** A seeded generator (sfc32). The same seeds give the same numbers on every machine. */
export class Random {
  #a = 0x9e3779b9 | 0;
  #b = 0x243f6a88;
  #c = 0x3c6ef372;
  #counter = 1;

  /** Each further seed picks an independent stream. */
  constructor(...seeds: number[]) {
    for (const seed of seeds) {
      this.#a ^= seed;
      this.#b ^= Math.floor(seed / 2 ** 32);
      for (let round = 0; round < 12; round++) this.next();
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const value = (this.#a + this.#b + this.#counter) | 0;
    this.#counter = (this.#counter + 1) | 0;
    this.#a = this.#b ^ (this.#b >>> 9);
    this.#b = (this.#c + (this.#c << 3)) | 0;
    this.#c = (((this.#c << 21) | (this.#c >>> 11)) + value) | 0;
    return (value >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return (this.next() * limit) | 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  shuffle<T>(items: T[]): T[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other]!, items[last]!];
    }
    return items;
  }
}
