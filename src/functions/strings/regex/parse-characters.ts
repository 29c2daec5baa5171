/** The parts of Java's syntax that match one character: literals, escapes and classes. */
import { unsupported } from '../../../types/error.js';
import {
  type CharacterSet,
  codeOf,
  complement,
  intersection,
  MAX_CODE_POINT,
  type Range,
  union,
} from './character-set.js';
import { withAsciiCases, withUnicodeCases } from './ignoring-case.js';
import { propertyClass, shorthandClass } from './named-classes.js';
import type { Scanner } from './scanner.js';

const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t' };

export function parseCharacters(scanner: Scanner): CharacterSet {
  if (scanner.accept(/\[/y)) return parseClass(scanner);
  const item = parseItem(scanner);
  return typeof item === 'number' ? withCases([item, item], scanner) : item;
}

function withCases(range: Range, scanner: Scanner): CharacterSet {
  if (!scanner.has('i')) return [range];
  return scanner.has('u') ? withUnicodeCases(range) : withAsciiCases(range);
}

/** A leading `^` negates the whole class, intersections and all. */
function parseClass(scanner: Scanner): CharacterSet {
  const negated = scanner.acceptAdjacent(/\^/y);
  let set = parseMembers(scanner);
  while (scanner.accept(/&&/y)) {
    if (scanner.sees(/[\]&]/y)) throw unsupported('&& with nothing after it in a character class');
    set = intersection(set, parseMembers(scanner));
  }
  scanner.accept(/\]/y);
  return negated ? complement(set) : set;
}

/** There is at least one member, so a `]` that comes first stands for itself. */
function parseMembers(scanner: Scanner): CharacterSet {
  if (scanner.sees(/&&/y)) throw unsupported('&& with nothing before it in a character class');
  const members: CharacterSet[] = [];
  do members.push(scanner.accept(/\[/y) ? parseClass(scanner) : parseRange(scanner));
  while (!scanner.sees(/\]|&&/y));
  return union(...members);
}

function parseRange(scanner: Scanner): CharacterSet {
  const first = parseItem(scanner);
  if (typeof first !== 'number') return first;
  const last = scanner.accept(/-(?![[\]])/y) ? parseItem(scanner) : first;
  if (typeof last !== 'number' || last < first) return scanner.fail('a range of characters must run from low to high');
  return withCases([first, last], scanner);
}

function parseItem(scanner: Scanner): number | CharacterSet {
  const [character] = scanner.accept(/./suy) ?? scanner.fail('a [ is not closed');
  return character === '\\' ? parseEscape(scanner) : codeOf(character);
}

function parseEscape(scanner: Scanner): number | CharacterSet {
  const code = parseCode(scanner);
  if (code !== undefined) return code <= MAX_CODE_POINT ? code : scanner.fail('a code point is too large');
  const [letter] = scanner.acceptAdjacent(/./suy) ?? scanner.fail('it ends in a backslash');
  if (letter === 'p') return parseProperty(scanner);
  if (letter === 'P') return complement(parseProperty(scanner));
  if (letter === 'N') throw unsupported('\\N{name} in a regular expression');
  if (!/[a-zA-Z0-9]/.test(letter)) return codeOf(letter);
  const control = CONTROLS[letter];
  if (control) return codeOf(control);
  return shorthandClass(letter, scanner.flags) ?? scanner.fail(`\\${letter} means nothing here`);
}

/** A character that is given by its number. */
function parseCode(scanner: Scanner): number | undefined {
  const pair = scanner.acceptAdjacent(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) return codeOf(String.fromCharCode(...pair.slice(1).map((unit) => Number.parseInt(unit, 16))));
  const hex = scanner.acceptAdjacent(/x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4})/y);
  if (hex) return Number.parseInt(hex.slice(1).join(''), 16);
  const octal = scanner.acceptAdjacent(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return Number.parseInt(octal[0], 8);
  const control = scanner.acceptAdjacent(/c(.)/suy)?.[1];
  return control === undefined ? undefined : codeOf(control) ^ 0x40;
}

function parseProperty(scanner: Scanner): CharacterSet {
  const name =
    scanner
      .accept(/\{([^}]*)\}|(.)/suy)
      ?.slice(1)
      .join('') ?? '';
  return propertyClass(name, scanner.flags) ?? scanner.fail(`there is no character property '${name}'`);
}
