/** Spark's rules for the type that values of different types are brought to. */
import {
  arrayOf,
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  dayTimeInterval,
  decimal,
  type Field,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  MAX_PRECISION,
  mapOf,
  memberTypes,
  structOf,
  VOID,
  yearMonthInterval,
} from '../types/data-type.js';
import { sameType } from '../types/type-name.js';

export interface TypeRules {
  readonly ansi: boolean;
  readonly caseSensitive: boolean;
}

type Combine = (left: DataType, right: DataType, rules: TypeRules) => DataType | undefined;

const NUMBER_ORDER = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const DATETIME_ORDER = ['date', 'timestamp_ntz', 'timestamp'];
const UNIT_ORDER = ['year', 'month', 'day', 'hour', 'minute', 'second'];

const DECIMAL_FOR: Partial<Record<DataType['kind'], DecimalType>> = {
  tinyint: decimal(3, 0),
  smallint: decimal(5, 0),
  int: decimal(10, 0),
  bigint: decimal(20, 0),
  float: decimal(14, 7),
  double: decimal(30, 15),
};

/** The decimal type that stands for a numeric type. */
export function decimalFor(type: DataType): DecimalType | undefined {
  return type.kind === 'decimal' ? type : DECIMAL_FOR[type.kind];
}

/** The narrowest type that holds both, without making text or a new decimal type of either. */
export function tightestType(left: DataType, right: DataType, rules: TypeRules): DataType | undefined {
  if (right.kind === 'void' || sameType(left, right)) return left;
  if (left.kind === 'void') return right;
  if (isNumeric(left) && isNumeric(right)) return tightestNumber(left, right, rules);
  if (isDatetime(left) && isDatetime(right)) return later(DATETIME_ORDER, left, right);
  if (left.kind === 'yearMonthInterval' && right.kind === left.kind) return yearMonthInterval(...span(left, right));
  if (left.kind === 'dayTimeInterval' && right.kind === left.kind) return dayTimeInterval(...span(left, right));
  return combineNested(left, right, rules, tightestType);
}

function tightestNumber(left: DataType, right: DataType, { ansi }: TypeRules): DataType | undefined {
  if (left.kind !== 'decimal' && right.kind !== 'decimal') {
    const wider = later(NUMBER_ORDER, left, right);
    return ansi && wider.kind === 'float' ? DOUBLE : wider;
  }
  const holds = (type: DataType, integer: DataType): boolean =>
    type.kind === 'decimal' &&
    isIntegral(integer) &&
    type.precision - type.scale >= (decimalFor(integer)?.precision ?? 0);
  if (holds(left, right)) return left;
  return holds(right, left) ? right : undefined;
}

function later(order: readonly string[], left: DataType, right: DataType): DataType {
  return order.indexOf(left.kind) >= order.indexOf(right.kind) ? left : right;
}

function span<Unit extends string>(...types: { start: Unit; end: Unit }[]): [Unit, Unit] {
  const units = types.flatMap(({ start, end }) => [start, end]);
  units.sort((a, b) => UNIT_ORDER.indexOf(a) - UNIT_ORDER.indexOf(b));
  return [units[0] as Unit, units.at(-1) as Unit];
}

/** A type that holds both, which may be a wider decimal or a double, but is text only if both are. */
export function widerNonTextType(left: DataType, right: DataType, rules: TypeRules): DataType | undefined {
  if (isNested(left) && isNested(right)) return combineNested(left, right, rules, widerNonTextType);
  return tightestType(left, right, rules) ?? widerDecimal(left, right);
}

/** The type of a CASE, a UNION's column or an array that has both. */
export function widerType(left: DataType, right: DataType, rules: TypeRules): DataType | undefined {
  if (isNested(left) && isNested(right)) return combineNested(left, right, rules, widerType);
  return widerNonTextType(left, right, rules) ?? withText(left, right, rules) ?? withText(right, left, rules);
}

/** When the digits do not all fit, those before the point are kept. */
function widerDecimal(left: DataType, right: DataType): DataType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  if (isFloating(left) || isFloating(right)) return DOUBLE;
  const both = [left, right].map((type) => decimalFor(type) as DecimalType);
  const whole = Math.max(...both.map(({ precision, scale }) => precision - scale));
  const scale = Math.min(Math.max(...both.map((type) => type.scale)), MAX_PRECISION - whole);
  return decimal(whole + scale, scale);
}

function withText(text: DataType, other: DataType, { ansi }: TypeRules): DataType | undefined {
  if (text.kind !== 'string' || isNested(other) || other.kind === 'calendarInterval') return undefined;
  if (!ansi) return other.kind === 'binary' || other.kind === 'boolean' ? undefined : text;
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isAnsiInterval(other) ? undefined : other;
}

function combineNested(left: DataType, right: DataType, rules: TypeRules, combine: Combine): DataType | undefined {
  if (left.kind === 'array' && right.kind === 'array') {
    const element = combine(left.element, right.element, rules);
    return element && arrayOf(element);
  }
  if (left.kind === 'map' && right.kind === 'map') {
    const [key, value] = [combine(left.key, right.key, rules), combine(left.value, right.value, rules)];
    return key && value && mapOf(key, value);
  }
  if (left.kind !== 'struct' || right.kind !== 'struct' || left.fields.length !== right.fields.length) return undefined;
  const fields = left.fields.map(({ name, type }, index) => {
    const other = right.fields[index] as Field;
    const combined = sameName(name, other.name, rules) && combine(type, other.type, rules);
    return combined ? { name, type: combined } : undefined;
  });
  return fields.every((field) => field !== undefined) ? structOf(fields) : undefined;
}

/** The type that all of them are brought to, by `widerType` unless another rule is given. */
export function commonType(types: readonly DataType[], rules: TypeRules, combine = widerType): DataType | undefined {
  // Text goes first, since the rule is not associative: a date and a number have no common type, but each has with text.
  const isText = (type: DataType): boolean => type.kind === 'string' || (type.kind === 'array' && isText(type.element));
  const ordered = rules.ansi ? types : [...types.filter(isText), ...types.filter((type) => !isText(type))];
  return ordered.reduce<DataType | undefined>((common, type) => common && combine(common, type, rules), VOID);
}

/** Whether the types differ in nothing but the names of struct fields. */
export function sameShape(left: DataType, right: DataType): boolean {
  if (!isNested(left)) return sameType(left, right);
  const [ours, theirs] = [memberTypes(left), memberTypes(right)];
  if (left.kind !== right.kind || ours.length !== theirs.length) return false;
  return ours.every((type, index) => sameShape(type, theirs[index] as DataType));
}

export function sameName(left: string, right: string, { caseSensitive }: Pick<TypeRules, 'caseSensitive'>): boolean {
  return left === right || (!caseSensitive && left.toLowerCase() === right.toLowerCase());
}
