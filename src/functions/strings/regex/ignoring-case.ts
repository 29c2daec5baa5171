/** Java ignores the case of ASCII letters under `(?i)`, and of all letters under `(?iu)`. */
import { type CharacterSet, codeOf, intersection, matchedBy, type Range, setOf, union } from './character-set.js';

const ASCII_CASE_DISTANCE = 32;

export function withAsciiCases(range: Range): CharacterSet {
  const shifted = (letters: string, by: number): Range[] =>
    intersection([range], setOf(letters)).map(([first, last]) => [first + by, last + by]);
  return union([range], shifted('A-Z', ASCII_CASE_DISTANCE), shifted('a-z', -ASCII_CASE_DISTANCE));
}

interface Letter {
  readonly code: number;
  readonly upper: number;
  /** The lower case of its upper case, by which Java compares. */
  readonly folded: number;
}

let casedLetters: readonly Letter[] | undefined;

function letterOf(code: number): Letter {
  const [first = '', more] = String.fromCodePoint(code).toUpperCase();
  const upper = more ? code : codeOf(first);
  return { code, upper, folded: codeOf(String.fromCodePoint(upper).toLowerCase()) };
}

export function withUnicodeCases([first, last]: Range): CharacterSet {
  casedLetters ??= matchedBy('\\p{Changes_When_Casemapped}').flatMap(([from, to]) =>
    Array.from({ length: to - from + 1 }, (_, offset) => letterOf(from + offset)),
  );
  const alone = first === last ? letterOf(first).folded : undefined;
  const isWithin = (code: number): boolean => code >= first && code <= last;
  const others = casedLetters.filter(({ upper, folded }) => folded === alone || isWithin(upper) || isWithin(folded));
  return union(
    [[first, last]],
    others.map(({ code }) => [code, code]),
  );
}
