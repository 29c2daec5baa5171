/** A map's members as arrays. */

import type { Expression } from '../../plan/expression.js';
import { arrayOf, structOf } from '../../types/data-type.js';
import { structSql } from '../duckdb-syntax.js';
import { typedCall } from '../typed-call.js';
import { mapType } from './members.js';

export function keysOf(map: Expression): Expression {
  return typedCall('map_keys', arrayOf(mapType(map).key), [map], (sql) => `map_keys(${sql})`);
}

export function valuesOf(map: Expression): Expression {
  return typedCall('map_values', arrayOf(mapType(map).value), [map], (sql) => `map_values(${sql})`);
}

export function entriesOf(map: Expression): Expression {
  const { key, value } = mapType(map);
  const type = structOf([
    { name: 'key', type: key },
    { name: 'value', type: value },
  ]);
  const entry = structSql(["struct_extract(e, 'key')", "struct_extract(e, 'value')"]);
  return typedCall(
    'map_entries',
    arrayOf(type),
    [map],
    (sql) => `list_transform(map_entries(${sql}), lambda e: ${entry})`,
  );
}
