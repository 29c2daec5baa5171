import { murmurBytes } from './murmur3.js';

/** What Scala starts the hash of an array with. */
const ARRAY_SEED = 0x3c074a61;

/** The numbers that Spark draws from a seed for its first partition. The 64 bits of state are kept as two halves. */
export class XorShift {
  private low: number;
  private high: number;
  private spareGaussian: number | undefined;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(seed);
    this.low = murmurBytes(bytes, ARRAY_SEED);
    this.high = murmurBytes(bytes, this.low);
  }

  nextInt(): number {
    this.mixLeft(21);
    this.low ^= this.high >>> 3;
    this.mixLeft(4);
    return this.low;
  }

  /** From 0 up to but not including 1. */
  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }

  /** By the polar method, which gives two numbers at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const [x, y] = [2 * this.nextDouble() - 1, 2 * this.nextDouble() - 1];
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }

  private nextBits(count: number): number {
    return this.nextInt() & ((1 << count) - 1);
  }

  private mixLeft(bits: number): void {
    this.high ^= (this.high << bits) | (this.low >>> (32 - bits));
    this.low ^= this.low << bits;
  }
}
