/** The format strings of Java's `Formatter`. */
import { SkepError, unsupported } from '../../../types/error.js';
import { checkLength } from '../text.js';

export interface Specifier {
  readonly written: string;
  /** Counts from 0. */
  readonly argument: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
}

const PIECE = /[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([a-zA-Z%])?/g;
const MAX_PRECISION = 10_000;

const ALLOWED_FLAGS: Readonly<Record<string, string>> = {
  s: '-<',
  b: '-<',
  c: '-<',
  d: '-<+ 0,(',
  o: '-<#0',
  x: '-<#0',
  e: '-<#+ 0(',
  f: '-<#+ 0,(',
  g: '-<+ 0,(',
  '%': '-',
  n: '',
};

export function invalidSpecifier({ written }: Pick<Specifier, 'written'>, reason: string): SkepError {
  return new SkepError('INVALID_ARGUMENT', `Cannot format with '${written}': ${reason}.`);
}

/** Literal text, and the specifiers that take an argument. */
export function parseFormat(format: string): (string | Specifier)[] {
  let [ordinary, previous] = [0, -1];
  return [...format.matchAll(PIECE)].map(([written, index, flags = '', width = 0, precision, letter = '']) => {
    if (!written.startsWith('%')) return written;
    if (index !== undefined && Number(index) === 0) {
      throw new SkepError('INVALID_PARAMETER_VALUE.ZERO_INDEX', `Arguments count from 1, so '${written}' names none.`);
    }
    const isText = letter === '%' || letter === 'n';
    if (!isText && !flags.includes('<')) previous = index ? Number(index) - 1 : ordinary++;
    const specifier: Specifier = {
      written,
      argument: previous,
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion: letter.toLowerCase(),
      isUpperCase: /[A-Z]/.test(letter),
    };
    check(specifier);
    return isText ? justify(letter === 'n' ? '\n' : '%', specifier) : specifier;
  });
}

function check(specifier: Specifier): void {
  if (/[aht]/.test(specifier.conversion)) throw unsupported(`'${specifier.written}' in a format string`);
  const fault = faultOf(specifier);
  if (fault) throw invalidSpecifier(specifier, fault);
  checkLength('format_string', specifier.width);
}

function faultOf({ conversion, isUpperCase, flags, width, precision }: Specifier): string | undefined {
  const allowed = ALLOWED_FLAGS[conversion];
  if (allowed === undefined || (isUpperCase && 'dofn'.includes(conversion))) return 'there is no such conversion';
  if ([...flags].some((flag) => !allowed.includes(flag))) return 'the conversion does not take these flags';
  const has = (...wanted: string[]): boolean => wanted.every((flag) => flags.includes(flag));
  if (new Set(flags).size < flags.length || has('+', ' ') || has('-', '0')) return 'its flags repeat or conflict';
  if (width === 0 && (has('-') || has('0'))) return 'the flags - and 0 need a width';
  if (width > 0 && conversion === 'n') return 'a line break takes no width';
  if (precision === undefined) return undefined;
  if (precision > MAX_PRECISION) return `the precision may be at most ${MAX_PRECISION}`;
  return 'sbefg'.includes(conversion) ? undefined : 'the conversion takes no precision';
}

export function justify(text: string, { flags, width }: Specifier): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}
