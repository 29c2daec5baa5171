/** The rules for keys, which every function that makes a map obeys. */
import { MAP_KEY_DEDUP_POLICY } from '../../config/declared/sql.js';
import type { Expression } from '../../plan/expression.js';
import { sqlCall } from '../../plan/expressions.js';
import { containsType, isFloating, mapOf } from '../../types/data-type.js';
import type { Call } from '../definition.js';
import { duckType, raiseSql } from '../duckdb-syntax.js';
import { mismatch, quoteType } from '../mismatch.js';
import { elementType } from './members.js';

/** A map of two arrays, or null if either is null. DuckDB itself refuses a key that is null or repeated. */
export function buildMap(keys: Expression, values: Expression, { name, settings }: Call): Expression {
  const type = mapOf(elementType(keys), elementType(values));
  if (containsType(type.key, ({ kind }) => kind === 'map')) {
    throw mismatch('INVALID_MAP_KEY_TYPE', name, `a key cannot hold a map, as ${quoteType(type.key)} does`);
  }
  const policy = settings.get(MAP_KEY_DEDUP_POLICY);
  const form = policy === 'LAST_WIN' ? lastWinsSql : (k: string, v: string): string => `map(${k}, ${v})`;
  return sqlCall(`map:${policy}`, type, [withoutNegativeZero(keys), values], form);
}

/** A repeated key stays in its first place and takes its last value. */
function lastWinsSql(keys: string, values: string): string {
  const firsts = `list_filter(${keys}, lambda k, i: list_position(${keys}, k) = i)`;
  const lasts = `list_transform(${firsts}, lambda k: list_extract(${values}, -list_position(list_reverse(${keys}), k)))`;
  const uneven = raiseSql('INVALID_ARGUMENT', "'A map needs as many values as keys.'");
  return `CASE WHEN len(${keys}) <> len(${values}) THEN ${uneven} WHEN ${values} IS NOT NULL THEN map(${firsts}, ${lasts}) END`;
}

function withoutNegativeZero(keys: Expression): Expression {
  const type = elementType(keys);
  if (!isFloating(type)) return keys;
  const form = (list: string): string =>
    `list_transform(${list}, lambda k: CASE WHEN k = 0 THEN 0::${duckType(type)} ELSE k END)`;
  return sqlCall('withoutNegativeZero', keys.type, [keys], form);
}
