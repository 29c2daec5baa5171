/** Rebuilds a nested value with each of its members converted. `depth` keeps the names of nested lambdas apart. */

export function eachElement(list: string, depth: number, convert: (element: string) => string): string {
  return `list_transform(${list}, lambda e${depth}: ${convert(`e${depth}`)})`;
}

export function eachEntry(map: string, depth: number, convert: (key: string, value: string) => string): string {
  return eachElement(`map_entries(${map})`, depth, (entry) =>
    convert(`struct_extract(${entry}, 'key')`, `struct_extract(${entry}, 'value')`),
  );
}

export function entrySql(key: string, value: string): string {
  return `{'key': ${key}, 'value': ${value}}`;
}

export function unlessNull(value: string, result: string): string {
  return `CASE WHEN ${value} IS NOT NULL THEN ${result} END`;
}
