/** The options that say how CSV is spelt. */
import type { Options } from '../records/options.js';

export interface CsvDialect {
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string | undefined;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  readonly nullText: string;
  /** When reading, what an empty quoted field means. When writing, what stands for an empty string. */
  readonly emptyText: string;
}

const SEPARATOR_ESCAPES: Readonly<Record<string, string>> = {
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  '"': '"',
  "'": "'",
  '\\': '\\',
  u0000: '\0',
};

/** Spark's defaults differ between the two uses. */
export function csvDialect(options: Options, use: 'read' | 'write'): CsvDialect {
  const escapeCharacter = options.character('escape', '\\');
  options.refuseUnless('charToEscapeQuoteEscaping', escapeCharacter);
  options.refuseUnless('unescapedQuoteHandling', 'STOP_AT_DELIMITER');
  options.refuseUnless('maxCharsPerColumn', '-1');
  options.refuseUnless('maxColumns', '20480');
  return {
    separator: separatorOf(options),
    quote: options.character('quote', '"'),
    escape: escapeCharacter,
    comment: options.text('comment') ? options.character('comment', '') : undefined,
    trimsStart: options.flag('ignoreLeadingWhiteSpace', use === 'write'),
    trimsEnd: options.flag('ignoreTrailingWhiteSpace', use === 'write'),
    nullText: options.text('nullValue') ?? '',
    emptyText: options.text('emptyValue') ?? (use === 'write' ? '""' : ''),
  };
}

function separatorOf(options: Options): string {
  const name = options.text('sep') === undefined ? 'delimiter' : 'sep';
  const text = options.text(name) ?? ',';
  if (text === '') throw options.invalid(name, 'at least one character');
  return text.replace(/\\(u0000|.?)/gs, (_, letter: string) => {
    const character = SEPARATOR_ESCAPES[letter];
    if (character === undefined) throw options.invalid(name, 'text in which a backslash starts an escape such as \\t');
    return character;
  });
}

/** The text without the spaces and control characters that the dialect ignores. */
export function trimField(text: string, { trimsStart, trimsEnd }: Pick<CsvDialect, 'trimsStart' | 'trimsEnd'>): string {
  let start = 0;
  let end = text.length;
  while (trimsStart && start < end && text.charAt(start) <= ' ') start++;
  while (trimsEnd && start < end && text.charAt(end - 1) <= ' ') end--;
  return text.slice(start, end);
}
