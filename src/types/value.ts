/**
 * One SQL value inside Skep. Its data type says how to read it:
 *
 * | Type | Value |
 * |---|---|
 * | tinyint, smallint, int, float, double | number |
 * | bigint | bigint |
 * | decimal | bigint, unscaled |
 * | date | number of days since 1970 |
 * | timestamp, timestamp_ntz | bigint of microseconds since 1970: in UTC, and on the wall clock |
 * | year-month interval | number of months |
 * | day-time interval | bigint of microseconds |
 * | array, struct | the elements or fields in order |
 * | map | `[key, value]` pairs in order |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | CalendarInterval | readonly Value[];

export type MapEntry = readonly [key: Value, value: Value];

export interface CalendarInterval {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;
}
