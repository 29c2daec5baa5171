import { type DataType, type Field, memberTypes } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import { quoteName } from '../types/type-name.js';

export function findColumn(columns: readonly Field[], name: string, caseSensitive: boolean): Field | undefined {
  return columns.find((column) => fold(column.name, caseSensitive) === fold(name, caseSensitive));
}

export function checkDistinctNames(columns: readonly Pick<Field, 'name'>[], caseSensitive: boolean): void {
  const seen = new Set<string>();
  for (const column of columns) {
    const name = fold(column.name, caseSensitive);
    if (seen.has(name)) {
      throw new SkepError('COLUMN_ALREADY_EXISTS', `There are two columns named ${quoteName(name)}. Rename one.`);
    }
    seen.add(name);
  }
}

/** Checks every struct in the type, however deep. */
export function checkDistinctFields(type: DataType, caseSensitive: boolean): void {
  if (type.kind === 'struct') checkDistinctNames(type.fields, caseSensitive);
  for (const member of memberTypes(type)) checkDistinctFields(member, caseSensitive);
}

function fold(name: string, caseSensitive: boolean): string {
  return caseSensitive ? name : name.toLowerCase();
}
