/** Finds the records in JSON that is not laid out one to a line, without holding more than one of them. */
import type { JsonDialect } from './syntax.js';

type Mode = 'code' | 'string' | 'escape' | 'slash' | 'lineComment' | 'blockComment' | 'blockStar';

/** A record is a value at the top of the text, or an element of an array there. It need not be well-formed. */
export class JsonSplitter {
  private mode: Mode = 'code';
  private quote = '"';
  private depth = 0;
  private inArray = false;
  /** The start of the current record, from earlier chunks. Undefined between records. */
  private pending: string | undefined;

  constructor(private readonly dialect: JsonDialect) {}

  get pendingLength(): number {
    return this.pending?.length ?? 0;
  }

  /** The records that end in this chunk of the text. */
  push(chunk: string): string[] {
    const records: string[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk.charAt(at);
      if (!this.isCode(character)) continue;
      if (this.pending === undefined) {
        if (this.isBetweenRecords(character)) continue;
        this.pending = '';
        start = at;
      }
      const end = this.endAt(character, at);
      if (end === undefined) continue;
      records.push(this.pending + chunk.slice(start, end));
      this.pending = undefined;
    }
    if (this.pending !== undefined) this.pending += chunk.slice(start);
    return records;
  }

  /** What is left at the end of the text. An array that was cut off between records leaves a malformed one. */
  end(): string[] {
    if (this.pending !== undefined) return [this.pending];
    return this.inArray ? ['['] : [];
  }

  private isBetweenRecords(character: string): boolean {
    if (character !== (this.inArray ? ']' : '[')) return character <= ' ' || character === ',';
    this.inArray = !this.inArray;
    return true;
  }

  /** Where the current record ends, if this character ends it. */
  private endAt(character: string, at: number): number | undefined {
    if (character === '{' || character === '[') this.depth++;
    else if (this.depth > 0) return (character === '}' || character === ']') && --this.depth === 0 ? at + 1 : undefined;
    else if (character === ',' || character === '\n') return at;
    else if (character === ']' && this.inArray) {
      this.inArray = false;
      return at;
    }
    return undefined;
  }

  /** Whether the character is outside comments and strings, or opens a string. */
  private isCode(character: string): boolean {
    const before = this.mode;
    this.mode = this.modeAfter(character);
    if (before === 'code' && this.mode === 'string') this.quote = character;
    return before === 'code' && this.mode !== 'slash';
  }

  private modeAfter(character: string): Mode {
    switch (this.mode) {
      case 'code':
        if (character === '"' || (character === "'" && this.dialect.singleQuotes)) return 'string';
        return character === '/' && this.dialect.comments ? 'slash' : 'code';
      case 'string':
        if (character === '\\') return 'escape';
        return character === this.quote ? 'code' : 'string';
      case 'escape':
        return 'string';
      case 'slash':
        return character === '*' ? 'blockComment' : 'lineComment';
      case 'lineComment':
        return character === '\n' || character === '\r' ? 'code' : 'lineComment';
      default:
        if (character === '*') return 'blockStar';
        return this.mode === 'blockStar' && character === '/' ? 'code' : 'blockComment';
    }
  }
}
