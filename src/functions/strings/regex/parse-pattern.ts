/** The syntax of `java.util.regex.Pattern`. */
import { SkepError, unsupported } from '../../../types/error.js';
import { complement, EVERYTHING, setOf } from './character-set.js';
import { LINE_TERMINATORS, VERTICAL_SPACE } from './named-classes.js';
import { parseCharacters } from './parse-characters.js';
import { Scanner } from './scanner.js';
import type { Anchor, Node, Pattern } from './tree.js';

const MAX_PATTERN_LENGTH = 100_000;
const MAX_DEPTH = 100;
const MAX_COUNT = 2 ** 31 - 1;
const NOTHING: Node = { kind: 'sequence', items: [] };

export function parsePattern(source: string): Pattern {
  if (source.length > MAX_PATTERN_LENGTH) {
    throw new SkepError('LIMIT_EXCEEDED', `A regular expression may have at most ${MAX_PATTERN_LENGTH} characters.`);
  }
  return new PatternParser(new Scanner(source)).parse();
}

class PatternParser {
  private groupCount = 0;
  private depth = 0;
  private readonly groupNames = new Map<string, number>();

  constructor(private readonly scanner: Scanner) {}

  parse(): Pattern {
    const root = this.choice();
    if (this.scanner.sees(/\)/y)) this.scanner.fail('a ) closes nothing');
    return { source: this.scanner.source, root, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private choice(): Node {
    const items = [this.sequence()];
    while (this.scanner.accept(/\|/y)) items.push(this.sequence());
    return items.length === 1 ? (items[0] as Node) : { kind: 'choice', items };
  }

  private sequence(): Node {
    const items: Node[] = [];
    while (!this.scanner.sees(/[|)]|$/y)) {
      const flags = this.scanner.accept(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y);
      if (flags) this.setFlags(flags);
      else items.push(this.repeated(this.atom()));
    }
    return items.length === 1 ? (items[0] as Node) : { kind: 'sequence', items };
  }

  private setFlags([, on = '', off = '']: RegExpExecArray): void {
    const [added, removed] = [on.replace('U', 'Uu'), off.replace('U', 'Uu')];
    const flags = new Set(this.scanner.flags + added);
    this.scanner.flags = [...flags].filter((flag) => !removed.includes(flag)).join('');
  }

  private repeated(body: Node): Node {
    const counts = this.counts();
    if (!counts) return body;
    const manner = this.scanner.accept(/[?+]/y)?.[0];
    const repeat: Node = { kind: 'repeat', body, min: counts[0], max: counts[1], lazy: manner === '?' };
    return manner === '+' ? { kind: 'atomic', body: repeat } : repeat;
  }

  private counts(): [min: number, max: number] | undefined {
    const { scanner } = this;
    const sign = scanner.accept(/[?*+{]/y)?.[0];
    if (sign === undefined) return undefined;
    if (sign !== '{') return [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
    const min = Number(scanner.acceptAdjacent(/\d+/y)?.[0] ?? scanner.fail('a { must be followed by a count'));
    const max = scanner.accept(/,/y) ? Number(scanner.accept(/\d+/y)?.[0] ?? MAX_COUNT) : min;
    if (!scanner.accept(/\}/y)) scanner.fail('a { is not closed');
    if (max < min || max > MAX_COUNT) scanner.fail('a count of repeats is out of range');
    return [min, max === MAX_COUNT ? Infinity : max];
  }

  private atom(): Node {
    const { scanner } = this;
    if (scanner.accept(/\(/y)) return this.group();
    if (scanner.sees(/[?*+]/y)) scanner.fail('a ?, * or + has nothing to repeat');
    // Java lets a count stand where there is nothing to repeat.
    if (scanner.sees(/\{/y)) return NOTHING;
    if (scanner.accept(/\./y)) {
      const excluded = scanner.has('d') ? '\n' : LINE_TERMINATORS;
      return { kind: 'set', set: scanner.has('s') ? EVERYTHING : complement(setOf(excluded)) };
    }
    if (scanner.accept(/\\R/y)) return lineBreak();
    const refused = scanner.accept(/\\[GX]|\\b\{g\}/y);
    if (refused) throw unsupported(`${refused[0]} in a regular expression`);
    const anchor = scanner.accept(/[$^]|\\[AbBzZ]/y);
    if (anchor) return { kind: 'anchor', anchor: anchorOf(anchor[0], scanner) };
    return this.backReference() ?? { kind: 'set', set: parseCharacters(scanner) };
  }

  private backReference(): Node | undefined {
    const { scanner } = this;
    const [written, name, digit] = scanner.accept(/\\k<(\w+)>|\\([1-9])/y) ?? [];
    if (!written) return undefined;
    if (scanner.has('i')) throw unsupported('a back reference that ignores case');
    const group = name ? this.groupNames.get(name) : this.groupNumber(Number(digit));
    return { kind: 'backReference', group: group ?? scanner.fail(`there is no group named '${name}'`) };
  }

  /** Takes further digits for as long as they name a group that has been opened. */
  private groupNumber(group: number): number {
    const highestDigit = Math.min(this.groupCount - group * 10, 9);
    const next = highestDigit >= 0 && this.scanner.accept(new RegExp(`[0-${highestDigit}]`, 'y'));
    return next ? this.groupNumber(group * 10 + Number(next[0])) : group;
  }

  private group(): Node {
    if (++this.depth > MAX_DEPTH) {
      throw new SkepError('LIMIT_EXCEEDED', `A regular expression may nest at most ${MAX_DEPTH} groups.`);
    }
    const { flags } = this.scanner;
    const node = this.groupContent();
    if (!this.scanner.accept(/\)/y)) this.scanner.fail('a ( is not closed');
    this.scanner.flags = flags;
    this.depth--;
    return node;
  }

  private groupContent(): Node {
    const { scanner } = this;
    const look = scanner.accept(/\?(<?)([=!])/y);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: this.choice() };
    if (scanner.accept(/\?>/y)) return { kind: 'atomic', body: this.choice() };
    const flags = scanner.accept(/\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y);
    if (flags) {
      this.setFlags(flags);
      return this.choice();
    }
    const group = ++this.groupCount;
    const name = scanner.accept(/\?<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
    if (name && this.groupNames.has(name)) scanner.fail(`two groups are named '${name}'`);
    if (name) this.groupNames.set(name, group);
    else if (scanner.sees(/\?/y)) scanner.fail('what follows (? is no known kind of group');
    return { kind: 'group', group, body: this.choice() };
  }
}

function lineBreak(): Node {
  const one = (listed: string): Node => ({ kind: 'set', set: setOf(listed) });
  return { kind: 'choice', items: [{ kind: 'sequence', items: [one('\r'), one('\n')] }, one(VERTICAL_SPACE)] };
}

function anchorOf(written: string, scanner: Scanner): Anchor {
  const isUnix = scanner.has('d');
  if (written === '^' && scanner.has('m')) return isUnix ? 'unixLineStart' : 'lineStart';
  if (written === '$' && scanner.has('m')) return isUnix ? 'unixLineEnd' : 'lineEnd';
  if (written === '$' || written === '\\Z') return isUnix ? 'unixLastLineEnd' : 'lastLineEnd';
  if (written === '\\b') return scanner.has('U') ? 'unicodeWordEdge' : 'wordEdge';
  if (written === '\\B') return scanner.has('U') ? 'notUnicodeWordEdge' : 'notWordEdge';
  return written === '\\z' ? 'textEnd' : 'textStart';
}
