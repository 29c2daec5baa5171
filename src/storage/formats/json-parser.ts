/** JSON as Spark's parser takes it, with single quotes, NaN and Infinity. Every value keeps its own text. */

export type Json = { readonly source: string } & (
  | { readonly kind: 'null' | 'boolean' | 'number' }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Json[] }
  | { readonly kind: 'object'; readonly members: ReadonlyMap<string, Json> }
);

const MAX_DEPTH = 1000;
const BLANKS = /[ \t\r\n]*/y;
const WORD = /null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|[+-]?(?:Infinity|INF)/y;
const WORD_KINDS: Readonly<Record<string, 'null' | 'boolean'>> = { null: 'null', true: 'boolean', false: 'boolean' };

/** The first value in the text, or undefined if it is malformed. */
export function parseJson(text: string): Json | undefined {
  try {
    return new JsonParser(text).value(0);
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}

class JsonParser {
  private at = 0;

  constructor(private readonly text: string) {}

  value(depth: number): Json {
    if (depth > MAX_DEPTH) throw new SyntaxError('too deep');
    const first = this.peek();
    const start = this.at;
    if (first === '[') {
      const items = this.list(']', () => this.value(depth + 1));
      return { kind: 'array', items, source: this.since(start) };
    }
    if (first === '{') {
      const members = new Map(this.list('}', () => this.member(depth + 1)));
      return { kind: 'object', members, source: this.since(start) };
    }
    if (first === '"' || first === "'") return { kind: 'string', text: this.string(), source: this.since(start) };
    const source = this.match(WORD);
    return { kind: WORD_KINDS[source] ?? 'number', source };
  }

  private list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    this.at++;
    while (this.peek() !== close) {
      if (items.length > 0) this.expect(',');
      items.push(item());
    }
    this.at++;
    return items;
  }

  private member(depth: number): [string, Json] {
    const name = this.string();
    this.expect(':');
    return [name, this.value(depth)];
  }

  private string(): string {
    const mark = this.peek();
    if (mark !== '"' && mark !== "'") throw new SyntaxError('not a string');
    const start = ++this.at;
    while (this.at < this.text.length && this.text[this.at] !== mark) this.at += this.text[this.at] === '\\' ? 2 : 1;
    const inside = this.since(start);
    this.expect(mark);
    const standard =
      mark === '"' ? inside : inside.replace(/\\.|"/g, (part) => ({ '"': '\\"', "\\'": "'" })[part] ?? part);
    return JSON.parse(`"${standard}"`);
  }

  private peek(): string | undefined {
    this.match(BLANKS);
    return this.text[this.at];
  }

  private expect(character: string): void {
    if (this.peek() !== character) throw new SyntaxError(`no ${character}`);
    this.at++;
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found === undefined) throw new SyntaxError('not a value');
    this.at += found.length;
    return found;
  }

  private since(start: number): string {
    return this.text.slice(start, this.at);
  }
}
