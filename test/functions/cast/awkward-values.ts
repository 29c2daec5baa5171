/** Seeded values of any type, crowded around the places where conversions go wrong. */
import fc from 'fast-check';
import type { DataType, DecimalType } from '../../../src/types/data-type.js';
import { integralRange, wrapIntegral } from '../../../src/types/integer.js';
import type { Value } from '../../../src/types/value.js';

const EDGES = [0n, 1n << 7n, 1n << 15n, 1n << 24n, 1n << 31n, 1n << 53n, 1n << 63n];
const FLOATS = [0, -0, Number.NaN, Infinity, -Infinity, 1e-3, 1e7, 2e23, 1e39, 5e-324, 3.4028235e38, 3.4028236e38];
const WORDS = [
  '',
  ' ',
  '.',
  '-',
  '+1',
  ' 12 ',
  '1.',
  '.5',
  '1e2',
  '1_000',
  '0x10',
  '1d',
  'NaN',
  '-inf',
  'TRUE',
  'true',
];
const MORE_WORDS = [
  'false',
  'no',
  '-0',
  '007',
  '١٢',
  'epoch',
  'infinity',
  '2020/01/31',
  '2020-1-2',
  '2020',
  '1\n',
  'é',
];

/** DuckDB's timestamps end a little short of the limits of 64 bits. */
const MAX_MICROS = 9_000_000_000_000_000_000n;
const MICROS_PER_YEAR = 31_556_952_000_000n;

function wholeNumbers(min: bigint, max: bigint) {
  const sized = fc.nat(38).chain((digits) => fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)));
  const round = fc.tuple(fc.bigInt(-20n, 20n), fc.bigInt(0n, 37n)).map(([digits, zeros]) => digits * 5n * 10n ** zeros);
  const edge = fc.oneof(round, fc.constantFrom(min, max, ...EDGES, ...EDGES.map((value) => -value)));
  const nearEdge = fc.tuple(edge, fc.bigInt(-1n, 1n)).map(([value, step]) => value + step);
  return fc.oneof(sized, nearEdge).map((value) => (value < min || value > max ? value % max : value));
}

function decimals({ precision }: DecimalType) {
  return wholeNumbers(1n - 10n ** BigInt(precision), 10n ** BigInt(precision) - 1n);
}

const decimalTexts = fc
  .tuple(wholeNumbers(-(10n ** 20n), 10n ** 20n), fc.stringMatching(/^(\.[0459]{1,4}|\.\d{1,20})?$/))
  .map(([whole, fraction]) => `${whole}${fraction}`);
const numberTexts = fc.oneof(
  decimalTexts,
  fc.stringMatching(/^-?[09]{1,3}\.[0459]{1,4}$/),
  fc.stringMatching(/^-?\d{1,3}\.\d{1,9}e-?\d\d?$/),
);
const doubles = fc.oneof(fc.constantFrom(...FLOATS), fc.double(), numberTexts.map(Number), numberTexts.map(Number));
const datetimeTexts = fc.stringMatching(
  /^(0000|0001|1582|19\d\d|20\d\d|9999)-(0\d|1[0-3])-[0-3]\d([ T][0-2]\d:[0-6]\d:[0-6]\d(\.\d{0,8})?(Z|\+02:00| BC)?)?$/,
);

function presentValues(type: DataType): fc.Arbitrary<Value> {
  switch (type.kind) {
    case 'void':
      return fc.constant(null);
    case 'boolean':
      return fc.boolean();
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return wholeNumbers(...integralRange(type.kind)).map((value) => wrapIntegral(value, type.kind));
    case 'float':
      return doubles.map(Math.fround);
    case 'double':
      return doubles;
    case 'decimal':
      return decimals(type);
    case 'binary':
      return fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes));
    case 'date':
      return fc.oneof(
        fc.integer({ min: -720_000, max: 2_940_000 }),
        wholeNumbers(-99_999_999n, 99_999_999n).map(Number),
      );
    case 'timestamp':
    case 'timestamp_ntz':
      return fc.oneof(
        wholeNumbers(-MAX_MICROS, MAX_MICROS),
        fc.bigInt(-1971n * MICROS_PER_YEAR, 8031n * MICROS_PER_YEAR),
      );
    case 'array':
      return fc.array(valuesOfType(type.element), { maxLength: 3 });
    case 'map':
      return fc.array(fc.tuple(presentValues(type.key), valuesOfType(type.value)), { maxLength: 1 });
    case 'struct':
      return fc.tuple(...type.fields.map((field) => valuesOfType(field.type)));
    default:
      return fc.oneof(fc.constantFrom(...WORDS, ...MORE_WORDS), numberTexts, datetimeTexts);
  }
}

function valuesOfType(type: DataType): fc.Arbitrary<Value> {
  return fc.option(presentValues(type), { freq: 20 });
}

export function awkwardValues(type: DataType, count: number): Value[] {
  return fc.sample(valuesOfType(type), { numRuns: count, seed: 7, unbiased: true });
}
