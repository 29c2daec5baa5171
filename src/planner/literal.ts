import type { FunctionContext } from '../functions/definition.js';
import type { Constant } from '../plan/expression.js';
import { constant } from '../plan/expressions.js';
import type { DatetimeLiteral } from '../sql/ast/expression.js';
import { DATE, type DataType, TIMESTAMP, TIMESTAMP_NTZ } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import { literalLabel } from '../types/text/literal-label.js';
import { parseDate, parseSpecialDatetime, parseTimestamp, parseTimestampNtz } from '../types/text/parse-datetime.js';
import type { Value } from '../types/value.js';

export function literal(value: Value, type: DataType, { timeZone }: FunctionContext): Constant {
  return { ...constant(value, type, literalLabel(value, type, timeZone)), literal: true };
}

export function datetimeLiteral({ keyword, text }: DatetimeLiteral, context: FunctionContext): Constant {
  const type = { date: DATE, timestamp: TIMESTAMP, timestamp_ltz: TIMESTAMP, timestamp_ntz: TIMESTAMP_NTZ }[keyword];
  const value = parseSpecialDatetime(text, type.kind, context.timeZone) ?? parseDatetime(text, type, context);
  if (value === null)
    throw new SkepError('INVALID_TYPED_LITERAL', `'${text}' is not a valid ${keyword.toUpperCase()}.`);
  return literal(value, type, context);
}

function parseDatetime(text: string, type: DataType, { timeZone }: FunctionContext): Value {
  if (type.kind === 'date') return parseDate(text);
  return type.kind === 'timestamp' ? parseTimestamp(text, timeZone) : parseTimestampNtz(text);
}
