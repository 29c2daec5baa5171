/** What Java means by `\d`, `\p{Alpha}`, `\p{IsGreek}` and their kin. */
import { unsupported } from '../../../types/error.js';
import { type CharacterSet, complement, EVERYTHING, matchedBy, setOf } from './character-set.js';

export const LINE_TERMINATORS = '\n\r\x85\u2028\u2029';
export const VERTICAL_SPACE = '\n-\r\x85\u2028\u2029';
const HORIZONTAL_SPACE = ' \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000';
export const UNICODE_WORD = String.raw`[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]`;
const CASED = String.raw`[\p{Lowercase}\p{Uppercase}\p{Lt}]`;

/** The ASCII meaning of each POSIX class, and the meaning that it has under `(?U)` or after `Is`. */
const POSIX: Readonly<Record<string, readonly [ascii: string, unicode: string]>> = {
  Lower: ['a-z', String.raw`\p{Lowercase}`],
  Upper: ['A-Z', String.raw`\p{Uppercase}`],
  Alpha: ['a-zA-Z', String.raw`\p{Alphabetic}`],
  Digit: ['0-9', String.raw`\p{Nd}`],
  Alnum: ['a-zA-Z0-9', String.raw`[\p{Alphabetic}\p{Nd}]`],
  Punct: ['!-/:-@[-`{-~', String.raw`\p{P}`],
  Graph: ['!-~', String.raw`[^\p{Z}\p{Cc}\p{Cs}\p{Cn}]`],
  Print: [' -~', String.raw`[^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}]`],
  Blank: [' \t', String.raw`[\p{Zs}\t]`],
  Cntrl: ['\0-\x1f\x7f', String.raw`\p{Cc}`],
  XDigit: ['0-9a-fA-F', String.raw`[\p{Nd}\p{Hex_Digit}]`],
  Space: [' \t-\r', String.raw`\p{White_Space}`],
};

/** The properties that follow `Is`, in upper case and without underscores. */
const PROPERTIES: Readonly<Record<string, string>> = {
  ALPHABETIC: String.raw`\p{Alphabetic}`,
  ASSIGNED: String.raw`\P{Cn}`,
  CONTROL: String.raw`\p{Cc}`,
  HEXDIGIT: String.raw`[\p{Nd}\p{Hex_Digit}]`,
  IDEOGRAPHIC: String.raw`\p{Ideographic}`,
  JOINCONTROL: String.raw`\p{Join_Control}`,
  LETTER: String.raw`\p{L}`,
  LOWERCASE: String.raw`\p{Lowercase}`,
  NONCHARACTERCODEPOINT: String.raw`\p{Noncharacter_Code_Point}`,
  PUNCTUATION: String.raw`\p{P}`,
  TITLECASE: String.raw`\p{Lt}`,
  UPPERCASE: String.raw`\p{Uppercase}`,
  WHITESPACE: String.raw`\p{White_Space}`,
  WORD: UNICODE_WORD,
};

const JAVA_CLASSES: Readonly<Record<string, string>> = {
  ASCII: String.raw`[\0-\x7f]`,
  L1: String.raw`[\0-\xff]`,
  LD: String.raw`[\p{L}\p{Nd}]`,
  javaAlphabetic: String.raw`\p{Alphabetic}`,
  javaDefined: String.raw`\P{Cn}`,
  javaDigit: String.raw`\p{Nd}`,
  javaIdeographic: String.raw`\p{Ideographic}`,
  javaISOControl: String.raw`\p{Cc}`,
  javaLetter: String.raw`\p{L}`,
  javaLetterOrDigit: String.raw`[\p{L}\p{Nd}]`,
  javaLowerCase: String.raw`\p{Lowercase}`,
  javaMirrored: String.raw`\p{Bidi_Mirrored}`,
  javaSpaceChar: String.raw`\p{Z}`,
  javaTitleCase: String.raw`\p{Lt}`,
  javaUpperCase: String.raw`\p{Uppercase}`,
  javaWhitespace: String.raw`(?![\xa0\u2007\u202f])[\p{Z}\t-\r\x1c-\x1f]`,
};

const CATEGORY = /^(L[ultmoC]?|M[nec]?|N[dlo]?|Z[slp]?|C[cfosn]?|P[dsecoif]?|S[mcko]?)$/;

function lookUp<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The class that a letter stands for after a backslash, if any. */
export function shorthandClass(letter: string, flags: string): CharacterSet | undefined {
  const small = letter.toLowerCase();
  const set = smallShorthand(small, flags);
  return set && small !== letter ? complement(set) : set;
}

function smallShorthand(letter: string, flags: string): CharacterSet | undefined {
  switch (letter) {
    case 'd':
      return propertyClass('Digit', flags);
    case 's':
      return propertyClass('Space', flags);
    case 'w':
      return flags.includes('U') ? matchedBy(UNICODE_WORD) : setOf('a-zA-Z0-9_');
    case 'h':
      return setOf(HORIZONTAL_SPACE);
    case 'v':
      return setOf(VERTICAL_SPACE);
    default:
      return undefined;
  }
}

/** The class `\p{name}`, or undefined if there is none. */
export function propertyClass(name: string, flags: string): CharacterSet | undefined {
  if (name === 'all') return EVERYTHING;
  if (/^(In|(blk|block)=|java\w+Identifier)/.test(name)) throw unsupported(`\\p{${name}} in a regular expression`);
  const ignoresCase = flags.includes('i');
  const posix = lookUp(POSIX, ignoresCase && /^(Lower|Upper)$/.test(name) ? 'Alpha' : name);
  if (posix && !flags.includes('U')) return setOf(posix[0]);
  const source = (flags.includes('U') ? unicodePosix(name) : undefined) ?? propertySource(name);
  if (source === undefined) return undefined;
  if (ignoresCase && /^\\p\{L[ult]\}$/.test(source)) return matchedBy(String.raw`\p{LC}`);
  return matchedBy(ignoresCase && /^\\p\{(Lower|Upper)case\}$/.test(source) ? CASED : source);
}

function unicodePosix(name: string): string | undefined {
  return Object.entries(POSIX).find(([known]) => known.toUpperCase() === name.toUpperCase())?.[1][1];
}

function propertySource(name: string): string | undefined {
  const [, key = '', value = name] = /^(\w+)=(.*)$/.exec(name) ?? [];
  if (/^(sc|script)$/i.test(key)) return scriptSource(value);
  if (/^(gc|general_category|)$/i.test(key) && !value.startsWith('Is')) return categorySource(value);
  if (key) return undefined;
  const bare = name.slice('Is'.length);
  const property = lookUp(PROPERTIES, bare.toUpperCase().replaceAll('_', ''));
  return property ?? unicodePosix(bare) ?? categorySource(bare) ?? scriptSource(bare);
}

function categorySource(name: string): string | undefined {
  return CATEGORY.test(name) ? `\\p{${name}}` : lookUp(JAVA_CLASSES, name);
}

function scriptSource(name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const script = name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
  try {
    return new RegExp(`\\p{Script=${script}}`, 'u').source;
  } catch {
    return undefined;
  }
}
