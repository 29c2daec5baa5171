/** What every cast between two types is told, and how it fails. */
import type { DataType } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { literalLabel } from '../../types/text/literal-label.js';
import type { TimeZone } from '../../types/time/zone.js';
import { typeSql } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';

/** `try` follows the ANSI rules, but gives null where they fail. */
export type CastMode = 'legacy' | 'ansi' | 'try';

export interface CastOptions {
  readonly mode: CastMode;
  readonly timeZone: TimeZone;
}

export interface Conversion<To extends DataType = DataType> extends CastOptions {
  readonly from: DataType;
  readonly to: To;
}

/** Converts a value that is not null. */
export type Converter = (value: never) => Value;

const HINT = 'Use try_cast to get NULL instead.';

/** Null, or in ANSI mode the error. */
export function nullUnlessAnsi(
  conversion: Conversion,
  error: (value: Value, conversion: Conversion) => SkepError,
  value: Value,
): null {
  if (conversion.mode === 'ansi') throw error(value, conversion);
  return null;
}

/** For the few failures that are errors in the legacy mode too. */
export function strict(conversion: Conversion): Conversion {
  return conversion.mode === 'legacy' ? { ...conversion, mode: 'ansi' } : conversion;
}

export function invalidInput(value: Value, conversion: Conversion): SkepError {
  return new SkepError('CAST_INVALID_INPUT', `${failure(value, conversion)}: it is malformed. ${HINT}`);
}

export function overflow(value: Value, conversion: Conversion): SkepError {
  return new SkepError('CAST_OVERFLOW', `${failure(value, conversion)}: it overflows. ${HINT}`);
}

export function tooManyDigits(value: Value, conversion: Conversion): SkepError {
  const detail = `${failure(value, conversion)}: it has too many digits. ${HINT}`;
  return new SkepError('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', detail);
}

export function beyondEveryDecimal(value: Value, conversion: Conversion): SkepError {
  const detail = `${failure(value, conversion)}: it has more than 38 digits. ${HINT}`;
  return new SkepError('NUMERIC_OUT_OF_SUPPORTED_RANGE', detail);
}

function failure(value: Value, { from, to, timeZone }: Conversion): string {
  const shown = from.kind === 'string' ? `'${value}'` : literalLabel(value, from, timeZone);
  return `The value ${shown} of the type "${typeSql(from)}" cannot be cast to "${typeSql(to)}"`;
}
