/** Moves timestamps between the instant and what a zone's clocks show. */
import type { Expression } from '../../plan/expression.js';
import { constant, labelled, scriptCall, sqlCall } from '../../plan/expressions.js';
import { type DataType, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { fitsIntegral } from '../../types/integer.js';
import type { TimeZone } from '../../types/time/zone.js';

/** TIMESTAMP → TIMESTAMP_NTZ. */
export function toWallClock(instant: Expression, timeZone: TimeZone): Expression {
  return shifted(`to_wall_clock:${timeZone.id}`, instant, TIMESTAMP_NTZ, timeZone.fixedOffset, timeZone.toWallClock);
}

/** TIMESTAMP_NTZ → TIMESTAMP. */
export function fromWallClock(wallClock: Expression, timeZone: TimeZone): Expression {
  const seconds = timeZone.fixedOffset === undefined ? undefined : -timeZone.fixedOffset;
  return shifted(`from_wall_clock:${timeZone.id}`, wallClock, TIMESTAMP, seconds, timeZone.toInstant);
}

export function shiftSql(timestamp: string, seconds: number): string {
  return seconds === 0 ? timestamp : `(${timestamp} + to_microseconds(${seconds * 1e6}))`;
}

function shifted(
  name: string,
  operand: Expression,
  type: DataType,
  seconds: number | undefined,
  shift: (micros: bigint) => bigint,
): Expression {
  if (operand.kind === 'constant' && typeof operand.value === 'bigint') {
    const value = shift(operand.value);
    if (fitsIntegral(value, 'bigint')) return constant(value, type, operand.label);
  }
  const call =
    seconds === undefined
      ? scriptCall(name, type, [operand], (micros: bigint) => withinRange(shift(micros)))
      : sqlCall(name, type, [operand], (timestamp) => shiftSql(timestamp, seconds));
  return labelled(call, operand.label);
}

function withinRange(micros: bigint): bigint {
  if (fitsIntegral(micros, 'bigint')) return micros;
  throw new SkepError('DATETIME_OVERFLOW', 'The time zone moves the timestamp out of the range of timestamps.');
}
