/** Sets of code points. Spelling each class out as ranges makes it mean the same to RE2 and to JavaScript. */

export type Range = readonly [first: number, last: number];

/** Sorted ranges that neither overlap nor touch. */
export type CharacterSet = readonly Range[];

export const MAX_CODE_POINT = 0x10ffff;
export const EVERYTHING: CharacterSet = [[0, MAX_CODE_POINT]];

export function codeOf(character: string): number {
  return character.codePointAt(0) as number;
}

/** From characters and ranges as a class lists them, such as `a-z_`. */
export function setOf(listed: string): CharacterSet {
  const items = [...listed.matchAll(/(.)(?:-(.))?/gsu)];
  return union(items.map(([, first = '', last = first]) => [codeOf(first), codeOf(last)]));
}

export function union(...sets: (readonly Range[])[]): CharacterSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort(([a], [b]) => a - b)) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharacterSet): CharacterSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next > MAX_CODE_POINT ? gaps : [...gaps, [next, MAX_CODE_POINT]];
}

export function intersection(left: CharacterSet, right: CharacterSet): CharacterSet {
  return complement(union(complement(left), complement(right)));
}

/** The set as a class, given how one code point is written. */
export function classSource(set: CharacterSet, write: (code: number) => string): string {
  if (set.length === 0) return `[^${write(0)}-${write(MAX_CODE_POINT)}]`;
  const items = set.map(([first, last]) => (first === last ? write(first) : `${write(first)}-${write(last)}`));
  return `[${items.join('')}]`;
}

const scanned = new Map<string, CharacterSet>();

/** The code points that a JavaScript class matches. Finding them takes some milliseconds, once for each class. */
export function matchedBy(source: string): CharacterSet {
  const set = scanned.get(source) ?? scan(new RegExp(source, 'u'));
  scanned.set(source, set);
  return set;
}

function scan(pattern: RegExp): CharacterSet {
  const ranges: [number, number][] = [];
  for (let code = 0; code <= MAX_CODE_POINT; code++) {
    if (!pattern.test(String.fromCodePoint(code))) continue;
    const previous = ranges.at(-1);
    if (previous?.[1] === code - 1) previous[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}
