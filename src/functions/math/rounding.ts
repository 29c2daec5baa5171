/** Rounding to a number of decimal places. */
import type { Expression, Form } from '../../plan/expression.js';
import { callLabel, constant, sqlCall } from '../../plan/expressions.js';
import {
  BIGINT,
  type DecimalType,
  DOUBLE,
  decimal,
  INT,
  type IntegralType,
  isIntegral,
  MAX_PRECISION,
} from '../../types/data-type.js';
import { type BigDecimal, decimalToDouble, type Rounding, rescale } from '../../types/decimal.js';
import { SkepError } from '../../types/error.js';
import { fitsIntegral, wrapIntegral } from '../../types/integer.js';
import { decimalFromDouble } from '../../types/text/float-text.js';
import { cast } from '../cast/cast.js';
import { coerceArgument } from '../coercion.js';
import { compute } from '../computation.js';
import { type BuiltIn, type Call, type ScalarFunction, scalar } from '../definition.js';
import { duckType, raiseSql } from '../duckdb-syntax.js';
import {
  ANY,
  ANY_DECIMAL,
  constantOf,
  constantValue,
  NUMERIC,
  optional,
  preferConstant,
  withDefault,
} from '../parameters.js';
import { fitOrFail } from './decimal-arithmetic.js';

type Nearest = 'halfUp' | 'halfEven';
type Direction = 'floor' | 'ceiling';

/** The largest power of ten that a double holds exactly. */
const MAX_EXACT_EXPONENT = 22;
/** An integer has no digit this far before the point. */
const BEYOND_INTEGERS = -20;

function roundTo({ unscaled, scale }: BigDecimal, places: number, rounding: Rounding): BigDecimal {
  return places >= scale
    ? { unscaled, scale }
    : { unscaled: rescale(unscaled, scale, places, rounding), scale: places };
}

function roundToNearest(call: Call, value: Expression, places: number | null, rounding: Nearest): Expression {
  const { type } = value;
  if (places === null) return constant(null, type.kind === 'decimal' ? roundedType(type, 0) : type);
  if (type.kind === 'decimal') return roundDecimal(value, places, rounding);
  if (!isIntegral(type)) return roundFloating(value, places, rounding);
  return places >= 0 ? value : roundInteger(value, places, rounding, call.ansi);
}

/** It has a digit more before the point, since 9.9 may round to 10. */
function roundedType({ precision, scale }: DecimalType, places: number): DecimalType {
  const kept = Math.max(0, Math.min(scale, places));
  const whole = Math.max(precision - scale, -places) + 1;
  return decimal(Math.min(whole + kept, MAX_PRECISION), kept);
}

function roundDecimal(value: Expression, places: number, rounding: Rounding): Expression {
  const from = value.type as DecimalType;
  const type = roundedType(from, places);
  const form = decimalForm(from, places, rounding);
  return compute(`round:${rounding}:${places}`, type, [value], {
    evaluate: (unscaled: bigint) => fitOrFail(roundTo({ unscaled, scale: from.scale }, places, rounding), type, 'ansi'),
    sql: form && ((x) => `${form(x)}::${duckType(type)}`),
  });
}

function decimalForm({ scale }: DecimalType, places: number, rounding: Rounding): Form | undefined {
  if (places >= scale) return (x) => x;
  if (rounding === 'halfUp') return places >= 0 ? (x) => `round(${x}, ${places})` : undefined;
  return places === 0 && rounding !== 'halfEven' ? (x) => `${rounding}(${x})` : undefined;
}

function roundInteger(value: Expression, places: number, rounding: Nearest, ansi: boolean): Expression {
  const type = value.type as IntegralType;
  const evaluate = (integer: number | bigint): number | bigint => {
    const rounded = roundTo({ unscaled: BigInt(integer), scale: 0 }, Math.max(places, BEYOND_INTEGERS), rounding);
    const result = rescale(rounded.unscaled, rounded.scale, 0);
    if (!ansi || fitsIntegral(result, type.kind)) return wrapIntegral(result, type.kind);
    throw new SkepError(
      'ARITHMETIC_OVERFLOW',
      `${integer} rounds to ${result}, which is out of the range of its type.`,
    );
  };
  return compute(`round:${rounding}:${places}`, type, [value], { evaluate });
}

/** Spark rounds the digits that a double prints as: 2.675 becomes 2.68, though the double is a little less. */
function roundFloating(value: Expression, places: number, rounding: Nearest): Expression {
  const { type } = value;
  const evaluate = (number: number): number => {
    if (!Number.isFinite(number)) return number;
    const { unscaled, scale } = roundTo(decimalFromDouble(number), places, rounding);
    const result = decimalToDouble(unscaled, scale);
    return type.kind === 'float' ? Math.fround(result) : result;
  };
  const partial: Form = (x) => `(${roundDoubleSql(`${x}::DOUBLE`, places, rounding)})::${duckType(type)}`;
  const hasForm = places >= 0 && places <= MAX_EXACT_EXPONENT;
  return compute(`round:${rounding}:${places}`, type, [value], { evaluate, partial: hasForm ? partial : undefined });
}

/**
 * While a tie has at most 15 digits, a double prints as that tie exactly when it is the double nearest to it, which
 * a division gives. Null for larger numbers. Adding zero turns -0.0 into 0.0.
 */
function roundDoubleSql(x: string, places: number, rounding: Nearest): string {
  const factor = `1e${places}`;
  const below = `floor(abs(${x}) * ${factor})`;
  const tie = `(${below} + 5e-1) / ${factor}`;
  const goesUp =
    rounding === 'halfUp' ? `abs(${x}) >= ${tie}` : `abs(${x}) > ${tie} OR (abs(${x}) = ${tie} AND ${below} % 2 = 1)`;
  return `CASE WHEN ${below} < 1e14 THEN sign(${x}) * (${below} + (${goesUp})::DOUBLE) / ${factor} + 0e0 END`;
}

function roundToWhole(call: Call, argument: Expression, direction: Direction): Expression {
  const options = { mode: 'legacy', timeZone: call.timeZone } as const;
  const value = coerceArgument(call.name, argument, NUMERIC, call);
  if (isIntegral(value.type)) return cast(value, BIGINT, options);
  if (value.type.kind === 'decimal') return value.type.scale === 0 ? value : roundDecimal(value, 0, direction);
  const form: Form = (x) => `${direction}(${call.ansi ? withinBigintSql(x) : x}::DOUBLE)`;
  return cast(sqlCall(direction, DOUBLE, [value], form), BIGINT, options);
}

function withinBigintSql(x: string): string {
  const fail = raiseSql('ARITHMETIC_OVERFLOW', `concat(${x}, ' is out of the range of "BIGINT".')`);
  const limit = `${2n ** 63n}::DOUBLE`;
  return `CASE WHEN (${x} >= ${limit} OR ${x} < -${limit}) AND NOT isnan(${x}) THEN ${fail} ELSE ${x} END`;
}

function roundTowards(call: Call, value: Expression, places: Expression, direction: Direction): Expression {
  if (places.kind !== 'constant' || places.type.kind !== 'int' || places.value === null) {
    const detail = `The places of \`${call.name}\` must be a constant "INT" that is not null.`;
    throw new SkepError('NON_FOLDABLE_ARGUMENT', detail);
  }
  return roundDecimal(coerceArgument(call.name, value, ANY_DECIMAL, call), places.value as number, direction);
}

function nearestEntry(name: string, rounding: Nearest, ties: string): ScalarFunction {
  return scalar({
    name,
    usage: `${name}(x[, places])`,
    description: `Rounds to that many places after the point, or before it if they are negative. A tie goes ${ties}.`,
    example: `${name}(12.25, 1)`,
    takes: [NUMERIC, constantOf(withDefault(INT, 0))],
    resolve: (call, x, places) => roundToNearest(call, x, constantValue(places) as number | null, rounding),
  });
}

function directedEntry(name: string, direction: Direction, way: string, aliases?: string[]): ScalarFunction {
  return scalar({
    name,
    aliases,
    usage: `${name}(x[, places])`,
    description: `Rounds ${way} to a whole number, or to a decimal with that many places.`,
    example: `${name}(-12.25, 1)`,
    takes: [ANY, optional(preferConstant(ANY))],
    label: ({ name: called, args }) =>
      callLabel(args.length === 1 && called === name ? name.toUpperCase() : called, args),
    resolve: (call, x, places?: Expression) =>
      places ? roundTowards(call, x, places, direction) : roundToWhole(call, x, direction),
  });
}

export const ROUNDING: readonly BuiltIn[] = [
  nearestEntry('round', 'halfUp', 'away from zero'),
  nearestEntry('bround', 'halfEven', 'to the even digit'),
  directedEntry('floor', 'floor', 'down'),
  directedEntry('ceil', 'ceiling', 'up', ['ceiling']),
  scalar({
    name: 'rint',
    usage: 'rint(x)',
    description: 'The nearest whole number, as a double. A tie goes to the even one.',
    example: 'rint(2.5)',
    takes: [DOUBLE],
    returns: DOUBLE,
    sql: (x) => `CASE WHEN abs(${x} - trunc(${x})) = 0.5 THEN 2 * round(${x} / 2) ELSE round(${x}) END`,
  }),
];
