/** Converters to the numeric types from all but strings. */
import { type DecimalType, type IntegralType, isAnsiInterval, isFloating } from '../../types/data-type.js';
import { type BigDecimal, decimalToDouble, fitDecimal, floorDivide, rescale } from '../../types/decimal.js';
import { fitsIntegral, integralRange, wrapIntegral } from '../../types/integer.js';
import { decimalFromDouble } from '../../types/text/float-text.js';
import { parseFloat32 } from '../../types/text/parse-number.js';
import { MICROS_PER_SECOND } from '../../types/time/calendar.js';
import { UNIT_SIZES } from '../../types/time/interval-units.js';
import type { Value } from '../../types/value.js';
import { type Conversion, type Converter, nullUnlessAnsi, overflow, strict, tooManyDigits } from './conversion.js';

type Whole = number | bigint | boolean;

export function toIntegral(conversion: Conversion<IntegralType>): Converter {
  const { from, to, mode } = conversion;
  if (isFloating(from)) return floatingToIntegral(conversion);
  const wholePart = wholePartOf(conversion);
  // Only numbers wrap around, and an interval that overflows is an error in the legacy mode too.
  const wraps = mode === 'legacy' && from.kind !== 'timestamp' && !isAnsiInterval(from);
  const failing = isAnsiInterval(from) ? strict(conversion) : conversion;
  return (value: Whole) => {
    const whole = wholePart(BigInt(value));
    if (wraps || fitsIntegral(whole, to.kind)) return wrapIntegral(whole, to.kind);
    return nullUnlessAnsi(failing, overflow, value);
  };
}

function wholePartOf({ from }: Conversion): (value: bigint) => bigint {
  if (from.kind === 'decimal') return (value) => rescale(value, from.scale, 0, 'down');
  if (from.kind === 'timestamp') return (value) => floorDivide(value, MICROS_PER_SECOND);
  return isAnsiInterval(from) ? (value) => value / UNIT_SIZES[from.end] : (value) => value;
}

function floatingToIntegral(conversion: Conversion<IntegralType>): Converter {
  const { kind } = conversion.to;
  // Java narrows to a byte or a short by way of an int.
  const widest = kind === 'bigint' ? kind : 'int';
  const [min, max] = integralRange(kind).map(Number) as [number, number];
  return (value: number) => {
    const whole = Math.trunc(value);
    if (conversion.mode === 'legacy' || (whole >= min && whole <= max))
      return wrapIntegral(saturate(value, widest), kind);
    return nullUnlessAnsi(conversion, overflow, value);
  };
}

/** As Java narrows a double: towards zero, to the nearest limit beyond the range, and NaN to zero. */
export function saturate(value: number, kind: 'int' | 'bigint'): bigint {
  const [min, max] = integralRange(kind);
  if (value <= min) return min;
  if (value >= max) return max;
  return Number.isNaN(value) ? 0n : BigInt(Math.trunc(value));
}

export function toDouble({ from }: Conversion): Converter {
  if (from.kind === 'decimal') return (value: bigint) => decimalToDouble(value, from.scale);
  return from.kind === 'timestamp' ? fractionalSeconds : Number;
}

export function toFloat({ from }: Conversion): Converter {
  // Going by way of a double would round twice.
  if (from.kind === 'decimal') return (value: bigint) => parseFloat32(`${value}e-${from.scale}`);
  if (from.kind === 'bigint') return (value: bigint) => parseFloat32(String(value));
  if (from.kind === 'timestamp') return (value: bigint) => Math.fround(fractionalSeconds(value));
  return (value: number | boolean) => Math.fround(Number(value));
}

export function toDecimal(conversion: Conversion<DecimalType>): Converter {
  const exactValue = exactValueOf(conversion);
  const failing = isAnsiInterval(conversion.from) ? strict(conversion) : conversion;
  return (value: Whole): Value => {
    if (typeof value === 'number' && !Number.isFinite(value)) return null;
    return fitDecimal(exactValue(value as never), conversion.to) ?? nullUnlessAnsi(failing, tooManyDigits, value);
  };
}

function exactValueOf({ from }: Conversion): (value: never) => BigDecimal {
  if (isFloating(from)) return decimalFromDouble;
  if (from.kind === 'timestamp') return (unscaled: bigint) => ({ unscaled, scale: 6 });
  if (from.kind === 'decimal') return (unscaled: bigint) => ({ unscaled, scale: from.scale });
  if (!isAnsiInterval(from)) return (value: Whole) => ({ unscaled: BigInt(value), scale: 0 });
  if (from.end === 'second') return (unscaled: bigint) => ({ unscaled, scale: 6 });
  return (value: Whole) => ({ unscaled: BigInt(value) / UNIT_SIZES[from.end], scale: 0 });
}

function fractionalSeconds(micros: bigint): number {
  return Number(micros) / 1e6;
}
