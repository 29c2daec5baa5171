// Compares the rows that two servers gave through PyHive.

/** By what part of their size two doubles may differ, and why. Nothing else is ever compared loosely. */
export const TOLERANCES = {
  /** Java and the C library round `exp`, `sin` and their like differently, by a few units in the last place. */
  lastDigits: 1e-15,
  /** A sum of doubles depends on the order of its terms, which no engine fixes. */
  summationOrder: 1e-9,
};

/**
 * The first place where the rows differ, as a pair of rows, or undefined if they agree.
 * `tolerances` has an entry for each column that is not compared exactly.
 */
export function firstDifferingRows(left, right, { isOrdered, tolerances = [] }) {
  const [ours, theirs] = [left, right].map((rows) => (isOrdered ? rows : sorted(rows, tolerances)));
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    const [a, b] = [ours[index], theirs[index]];
    const agree = a && b && a.length === b.length && a.every((cell, at) => sameCell(cell, b[at], tolerances[at]));
    if (!agree) return [a, b];
  }
  return undefined;
}

function sameCell(a, b, tolerance = 0) {
  if (typeof a !== 'number' || typeof b !== 'number') return a === b;
  return Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));
}

/** Exact columns come first in the key, so that a last digit does not move a row. */
function sorted(rows, tolerances) {
  const keyOf = (row) => JSON.stringify([row.filter((_, at) => !tolerances[at]), row]);
  const keyed = rows.map((row) => ({ row, key: keyOf(row) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ row }) => row);
}

export function summationTolerances(columns) {
  return columns.map(([, type]) => (type === 'double' ? TOLERANCES.summationOrder : 0));
}
