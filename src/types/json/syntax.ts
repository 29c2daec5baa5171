/** Parses JSON with Spark's extensions. `JSON.parse` will not do: it rounds numbers, and reorders and merges keys. */
import type { Options } from '../records/options.js';

export type JsonMember = readonly [name: string, value: Json];

/** `source` is the value as it was written. */
export type Json = { readonly source: string } & (
  | { readonly kind: 'null' | 'boolean' | 'integer' | 'fraction' }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Json[] }
  | { readonly kind: 'object'; readonly members: readonly JsonMember[] }
);

/** What is allowed beyond standard JSON. */
export interface JsonDialect {
  readonly singleQuotes?: boolean;
  readonly controlCharacters?: boolean;
  readonly nonNumericNumbers?: boolean;
  readonly comments?: boolean;
  readonly unquotedNames?: boolean;
  readonly leadingZeros?: boolean;
  readonly anyEscape?: boolean;
}

export function jsonDialect(options: Options): JsonDialect {
  return {
    singleQuotes: options.flag('allowSingleQuotes', true),
    controlCharacters: options.flag('allowUnquotedControlChars', false),
    nonNumericNumbers: options.flag('allowNonNumericNumbers', true),
    comments: options.flag('allowComments', false),
    unquotedNames: options.flag('allowUnquotedFieldNames', false),
    leadingZeros: options.flag('allowNumericLeadingZeros', false),
    anyEscape: options.flag('allowBackslashEscapingAnyCharacter', false),
  };
}

/** Spark's parser takes anything deeper for malformed. */
export const MAX_JSON_DEPTH = 1000;

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LEADING_ZERO = /^-?0\d/;
const KEYWORD = /(?:null|true|false)(?![\p{L}\d_])/uy;
const NON_NUMERIC = /NaN|[+-]?Infinity|[+-]INF/y;
const UNQUOTED_NAME = /[\p{L}\p{N}\p{Sc}_@#*+-]+/uy;
const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//y;
const FOUR_HEX_DIGITS = /[\da-f]{4}/iy;
const ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  '/': '/',
  '\\': '\\',
};
const SPACE = 0x20;
const BACKSLASH = 0x5c;

/** The first value in the text. As in Spark, what follows it is not looked at. */
export function parseJson(text: string, dialect: JsonDialect): Json | 'blank' | 'malformed' {
  const parser = new JsonParser(text, dialect);
  return parser.peek() === undefined ? 'blank' : (parser.value(0) ?? 'malformed');
}

/** Each method gives undefined for malformed text, which is too common in real data to be worth an exception. */
class JsonParser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: JsonDialect,
  ) {}

  /** The next character that is not blank or in a comment. */
  peek(): string | undefined {
    for (;;) {
      const next = this.text[this.at];
      if (next === ' ' || next === '\n' || next === '\t' || next === '\r') this.at++;
      else if (!(next === '/' && this.dialect.comments && this.match(COMMENT))) return next;
    }
  }

  value(depth: number): Json | undefined {
    const first = this.peek();
    const start = this.at;
    if (first === '[') {
      const items = this.list(']', depth, () => this.value(depth + 1));
      return items && { kind: 'array', items, source: this.since(start) };
    }
    if (first === '{') {
      const members = this.list('}', depth, () => this.member(depth + 1));
      return members && { kind: 'object', members, source: this.since(start) };
    }
    if (!this.isQuote(first)) {
      const digits = this.match(NUMBER);
      return digits ? this.number(digits, depth) : this.word();
    }
    const text = this.string();
    return text === undefined ? undefined : { kind: 'string', text, source: this.since(start) };
  }

  private list<T>(close: string, depth: number, read: () => T | undefined): T[] | undefined {
    if (depth >= MAX_JSON_DEPTH) return undefined;
    this.at++;
    const items: T[] = [];
    if (this.take(close)) return items;
    do {
      const item = read();
      if (item === undefined) return undefined;
      items.push(item);
    } while (this.take(','));
    return this.take(close) ? items : undefined;
  }

  private member(depth: number): JsonMember | undefined {
    const name = this.name();
    if (name === undefined || !this.take(':')) return undefined;
    const value = this.value(depth);
    return value && [name, value];
  }

  private name(): string | undefined {
    if (this.isQuote(this.peek())) return this.string();
    return this.dialect.unquotedNames ? this.match(UNQUOTED_NAME) : undefined;
  }

  private number(source: string, depth: number): Json | undefined {
    if (!this.dialect.leadingZeros && LEADING_ZERO.test(source)) return undefined;
    if (depth === 0 && /\S/.test(this.text.charAt(this.at))) return undefined;
    return { kind: /[.eE]/.test(source) ? 'fraction' : 'integer', source };
  }

  private word(): Json | undefined {
    const keyword = this.match(KEYWORD);
    if (keyword) return { kind: keyword === 'null' ? 'null' : 'boolean', source: keyword };
    const source = this.dialect.nonNumericNumbers && this.match(NON_NUMERIC);
    return source ? { kind: 'fraction', source } : undefined;
  }

  private string(): string | undefined {
    const mark = this.text.charCodeAt(this.at++);
    let text = '';
    let start = this.at;
    while (this.at < this.text.length) {
      const code = this.text.charCodeAt(this.at++);
      if (code === mark) return text + this.text.slice(start, this.at - 1);
      if (code < SPACE && !this.dialect.controlCharacters) return undefined;
      if (code !== BACKSLASH) continue;
      text += this.text.slice(start, this.at - 1);
      const escaped = this.escaped();
      if (escaped === undefined) return undefined;
      text += escaped;
      start = this.at;
    }
    return undefined;
  }

  private escaped(): string | undefined {
    const letter = this.text.charAt(this.at++);
    if (letter !== 'u') return ESCAPES[letter] ?? (this.dialect.anyEscape || this.isQuote(letter) ? letter : undefined);
    const digits = this.match(FOUR_HEX_DIGITS);
    return digits && String.fromCharCode(Number.parseInt(digits, 16));
  }

  private isQuote(character: string | undefined): boolean {
    return character === '"' || (character === "'" && this.dialect.singleQuotes === true);
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  private match(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.since(start);
  }

  private since(start: number): string {
    return this.text.slice(start, this.at);
  }
}
