/** DuckDB forms of the casts among dates and timestamps, and between timestamps and numbers. */
import { BIGINT, isDatetime, isIntegral } from '../../types/data-type.js';
import { bareCast, type CastForm, castSql, complete, partial, tryCastSql } from './cast-form.js';
import type { Conversion } from './conversion.js';
import { shiftSql } from './wall-clock.js';

/** Days and seconds since 1970 that lie well inside the range of a timestamp. */
const SAFE_DAYS = 100_000_000;
const SAFE_SECONDS = SAFE_DAYS * 86_400;

/** A TIMESTAMP that is to become a DATE or TIMESTAMP_NTZ must already be on the wall clock. */
export function datetimeForm(conversion: Conversion): CastForm | undefined {
  const { from, to } = conversion;
  if (isDatetime(from) && isDatetime(to)) return amongDatetimes(conversion);
  if (from.kind === 'timestamp') return timestampToNumber(conversion);
  if (to.kind !== 'timestamp' || !isIntegral(from)) return undefined;
  const fromSeconds = (x: string): string => `make_timestamp(${castSql(x, BIGINT)} * 1000000)`;
  if (from.kind !== 'bigint') return complete(fromSeconds);
  return partial((x) => `CASE WHEN ${x} BETWEEN -${SAFE_SECONDS} AND ${SAFE_SECONDS} THEN ${fromSeconds(x)} END`);
}

function amongDatetimes({ from, to, mode, timeZone }: Conversion): CastForm | undefined {
  if (to.kind === 'date') return bareCast(to);
  const offset = to.kind === 'timestamp' ? timeZone.fixedOffset : 0;
  if (offset === undefined) return undefined;
  const convert = (x: string): string => shiftSql(from.kind === 'date' ? castSql(x, to) : x, -offset);
  return complete(mode === 'try' ? (x) => `try(${convert(x)})` : convert);
}

function timestampToNumber({ to, mode }: Conversion): CastForm | undefined {
  if (to.kind === 'double') return complete((x) => `(epoch_us(${x}) / 1e6)`);
  if (!isIntegral(to)) return undefined;
  const seconds = (x: string): string => `epoch_us(${x}) // 1000000 - (epoch_us(${x}) % 1000000 < 0)::BIGINT`;
  return { sql: (x) => tryCastSql(seconds(x), to), partial: mode === 'ansi' && to.kind !== 'bigint' };
}
