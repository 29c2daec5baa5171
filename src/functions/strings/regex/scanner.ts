import { SkepError } from '../../../types/error.js';
import { codeOf } from './character-set.js';

const ESCAPE_OR_QUOTATION = /\\Q(.*?)(?:\\E|$)|\\./gs;

/** Reads a pattern, with the flags that are in force at the place that it has reached. */
export class Scanner {
  flags = '';
  private readonly text: string;
  private at = 0;

  constructor(readonly source: string) {
    this.text = source.replace(ESCAPE_OR_QUOTATION, (whole, quoted?: string) =>
      quoted === undefined ? whole : [...quoted].map((character) => `\\x{${codeOf(character).toString(16)}}`).join(''),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Reads what a sticky expression matches here, even inside a token, where `(?x)` skips nothing. */
  acceptAdjacent(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.text);
    this.at += match?.[0].length ?? 0;
    return match;
  }

  accept(token: RegExp): RegExpExecArray | null {
    if (this.has('x')) this.acceptAdjacent(/(?:[ \t-\r]|#.*)*/y);
    return this.acceptAdjacent(token);
  }

  sees(token: RegExp): boolean {
    const { at } = this;
    const found = this.accept(token) !== null;
    this.at = at;
    return found;
  }

  fail(reason: string): never {
    const detail = `The regular expression '${this.source}' is invalid: ${reason}.`;
    throw new SkepError('INVALID_PARAMETER_VALUE.PATTERN', detail);
  }
}
