/**
 * The decimal digits that Java 17 chooses for a double or float. They always read back as the same number, but are
 * not always the fewest that do: 2e23 is `1.9999999999999998E23`. Spark's casts to STRING and DECIMAL show them.
 */
import { type BigDecimal, divideRounded, powerOfTen } from '../decimal.js';

export type FloatKind = 'float' | 'double';

export const FLOAT_FORMATS = {
  float: { precision: 24, minExponent: -149 },
  double: { precision: 53, minExponent: -1074 },
} as const;

/** The number `mantissa` × 2^`exponent`. Its neighbours have mantissas one less and one more. */
export interface BinaryNumber {
  readonly mantissa: bigint;
  readonly exponent: number;
}

const scratch = new DataView(new ArrayBuffer(8));

/** The value must be finite and above zero. */
export function binaryParts(value: number, kind: FloatKind): BinaryNumber {
  scratch.setFloat64(0, value);
  const biased = scratch.getUint16(0) >> 4;
  const mantissa = BigInt.asUintN(52, scratch.getBigUint64(0)) | (biased === 0 ? 0n : 1n << 52n);
  const exponent = Math.max(biased, 1) - 1075;
  const unusedBits = Math.max(53 - FLOAT_FORMATS[kind].precision, FLOAT_FORMATS[kind].minExponent - exponent);
  return { mantissa: mantissa >> BigInt(unusedBits), exponent: exponent + unusedBits };
}

/** The value must be finite and above zero. The digits may end in zeros. */
export function javaDigits(value: number, kind: FloatKind): BigDecimal {
  const parts = binaryParts(value, kind);
  if (Number.isInteger(value) && value < 2 ** 63) return wholeDigits(value, parts.exponent);
  return generateDigits(startingFraction(value, parts));
}

// A whole number keeps all its digits, but for those below a quarter of the distance to its neighbours.
function wholeDigits(value: number, exponent: number): BigDecimal {
  const dropped = exponent > 2 ? Math.floor((exponent - 2) * Math.log10(2)) : 0;
  return { unscaled: divideRounded(BigInt(value), powerOfTen(dropped), 'halfUp'), scale: -dropped };
}

/** The value is `numerator / denominator` × 10^`exponent`, give or take `margin / denominator`. */
interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly margin: bigint;
  readonly exponent: number;
  /** The size of the integers that Java works in, which overflow. Undefined when it needs unbounded ones. */
  readonly wordBits: number | undefined;
}

function startingFraction(value: number, parts: BinaryNumber): Fraction {
  const zeros = bitLength(parts.mantissa & -parts.mantissa) - 1;
  const odd = parts.mantissa >> BigInt(zeros);
  const exponent = estimateExponent(value, parts);
  const [fivesAbove, fivesBelow] = [Math.max(0, -exponent), Math.max(0, exponent)];
  // Below a power of two the neighbour is twice as near, and Java takes the smaller margin on both sides.
  const marginTwos = parts.exponent - (odd === 1n ? 2 : 1) - exponent;
  const twosBelow = Math.max(0, -marginTwos);
  const twosAbove = parts.exponent + zeros - exponent + twosBelow;
  const bits = Math.max(bitLength(odd) + twosAbove + fivesBits(fivesAbove), twosBelow + 1 + fivesBits(fivesBelow + 1));
  const fives = 5n ** BigInt(fivesAbove);
  return {
    numerator: (odd * fives) << BigInt(twosAbove),
    denominator: (5n ** BigInt(fivesBelow)) << BigInt(twosBelow),
    margin: fives << BigInt(marginTwos + twosBelow),
    exponent,
    wordBits: [32, 64].find((size) => bits < size),
  };
}

// The tangent of the logarithm at 1.5 gives the decimal exponent, or one too many.
function estimateExponent(value: number, { mantissa, exponent }: BinaryNumber): number {
  const binaryExponent = exponent + bitLength(mantissa) - 1;
  return Math.floor(
    (value / 2 ** binaryExponent - 1.5) * 0.289529654 + 0.176091259 + binaryExponent * 0.301029995663981,
  );
}

function generateDigits({ numerator, denominator, margin, exponent, wordBits }: Fraction): BigDecimal {
  const wrap = (value: bigint): bigint => (wordBits ? BigInt.asIntN(wordBits, value) : value);
  const unit = denominator * 10n;
  let [digits, rest, slack] = [0n, numerator, margin];
  for (let count = 1; ; count++) {
    digits = digits * 10n + rest / denominator;
    rest = (rest % denominator) * 10n;
    slack = wrap(slack * 10n);
    const overflowed = count > 1 && slack <= 0n;
    const mayRoundDown = overflowed || rest < slack;
    const mayRoundUp = overflowed || (wordBits ? wrap(rest + slack) > unit : rest + slack >= unit);
    if (!mayRoundDown && !mayRoundUp) continue;
    if (count === 1 && needsSecondDigit(digits === 0n && !mayRoundUp ? exponent - 1 : exponent)) continue;
    const pastHalf = wrap(rest * 2n - unit);
    const nearerUp = pastHalf > 0n || (pastHalf === 0n && digits % 2n === 1n);
    const roundsUp = mayRoundUp && (!mayRoundDown || nearerUp);
    return { unscaled: roundsUp ? digits + 1n : digits, scale: count - 1 - exponent };
  }
}

function needsSecondDigit(exponent: number): boolean {
  return exponent < -3 || exponent >= 8;
}

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

function fivesBits(count: number): number {
  return Math.ceil(count * Math.log2(5));
}
