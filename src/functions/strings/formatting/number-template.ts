/** The formats of `to_number` and `to_char`, such as `S$9,999.00`. */
import { type DecimalType, decimal, MAX_PRECISION } from '../../../types/data-type.js';
import { decimalText, magnitude } from '../../../types/decimal.js';
import { SkepError } from '../../../types/error.js';
import { withAsciiDigits } from '../../../types/text/parse-decimal.js';

export interface NumberTemplate {
  /** `S`, `MI` or nothing. */
  readonly leadingSign: string;
  readonly trailingSign: string;
  readonly currency: string;
  /** The runs of digits before the point. One that starts with 0 has a fixed width. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  readonly scale: number;
  readonly hasBrackets: boolean;
}

const TEMPLATE = /^(S|MI|)(\$?)((?:[09]+(?:[,G][09]+)*)?)(?:([.D])([09]*))?(S|MI|)(PR)?$/;

export function parseTemplate(format: string): NumberTemplate {
  const [, leadingSign = '', currency = '', whole = '', point, fraction = '', trailingSign = '', brackets] =
    TEMPLATE.exec(format.toUpperCase()) ?? [];
  if (whole + fraction === '' || (trailingSign && (brackets || trailingSign === leadingSign))) {
    const order = 'S or MI, $, digits (0 or 9) with a comma or G between groups, a point or D, digits, and S, MI or PR';
    const detail = `The number format '${format}' is invalid. It needs a digit, and may have in this order: ${order}.`;
    throw new SkepError('INVALID_FORMAT.UNEXPECTED_TOKEN', detail);
  }
  const groups = whole ? whole.split(/[,G]/) : [];
  return {
    leadingSign,
    trailingSign,
    currency,
    groups,
    hasPoint: !!point,
    scale: fraction.length,
    hasBrackets: !!brackets,
  };
}

export function templateType({ groups, scale }: NumberTemplate): DecimalType {
  const precision = groups.join('').length + scale;
  if (precision <= MAX_PRECISION) return decimal(precision, scale);
  const detail = `The number format has ${precision} digits, but a decimal holds at most ${MAX_PRECISION}.`;
  throw new SkepError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', detail);
}

const SIGN_PATTERNS: Readonly<Record<string, string>> = { S: '[+-]?', MI: '-?', '': '' };

/** Gives a function from a text to its unscaled value, which is null if the text does not fit the template. */
export function numberReader(template: NumberTemplate): (text: string) => bigint | null {
  const { groups, scale, hasBrackets } = template;
  const parts = [
    hasBrackets ? '<?' : '',
    SIGN_PATTERNS[template.leadingSign],
    template.currency && '\\$',
    groups.length > 0 ? '([\\d,\\s]*)' : '()',
    template.hasPoint ? `(?:\\.${scale > 0 ? '([\\d\\s]*)' : ''})?` : '',
    SIGN_PATTERNS[template.trailingSign],
    hasBrackets ? '>?' : '',
  ];
  const shape = new RegExp(`^${parts.join('')}$`);
  return (written) => {
    const text = withAsciiDigits(written);
    const match = shape.exec(text);
    if (!match || !/\d/.test(text) || text.startsWith('<') !== text.endsWith('>')) return null;
    const [whole = '', fraction = ''] = match.slice(1).map((digits) => digits?.replace(/\s/g, ''));
    if (fraction.length > scale || (groups.length > 0 && !fitsGroups(whole.split(','), groups))) return null;
    const unscaled = BigInt(whole.replaceAll(',', '') + fraction.padEnd(scale, '0'));
    return (text.match(/[-<]/g)?.length ?? 0) % 2 === 1 ? -unscaled : unscaled;
  };
}

function fitsGroups(given: readonly string[], groups: readonly string[]): boolean {
  const absent = groups.length - given.length;
  const fits = (group: string, at: number): boolean => {
    const { length } = given[at - absent] ?? '';
    return group.startsWith('0') ? length === group.length : length <= group.length;
  };
  return absent >= 0 && groups.every(fits);
}

export function writeNumber(template: NumberTemplate, unscaled: bigint, scale: number): string {
  const isNegative = unscaled < 0n;
  const sign = (kind: string): string => {
    if (kind === '') return '';
    if (isNegative) return '-';
    return kind === 'S' ? '+' : ' ';
  };
  const [opening, closing] = isNegative ? ['<', '>'] : ['', '  '];
  const prefix = (template.hasBrackets ? opening : '') + sign(template.leadingSign) + template.currency;
  const suffix = sign(template.trailingSign) + (template.hasBrackets ? closing : '');
  const { whole, fraction } = digitsOf(template, decimalText(magnitude(unscaled), scale));
  // Signs and brackets stand next to the digits, inside any padding.
  let text = (prefix + groupedText(whole, template.groups)).replace(/^([<+-]+)( +)/, '$2$1');
  if (template.hasPoint) text = text.replace(/ $/, '0') + (fraction ? `.${fraction}` : ' ');
  return suffix.trim() ? (text.trimEnd() + suffix).padEnd(text.length + suffix.length) : text + suffix;
}

/** A number that has more digits than the template, on either side of the point, is shown as `#`s. */
function digitsOf({ groups, scale }: NumberTemplate, plain: string): { whole: string; fraction: string } {
  const [before = '', after = ''] = plain.split('.');
  const [whole, fraction] = [before.replace(/^0/, ''), after.replace(/0+$/, '')];
  const width = groups.join('').length;
  if (whole.length > width || fraction.length > scale) return { whole: '#'.repeat(width), fraction: '#'.repeat(scale) };
  return { whole: whole.padStart(width), fraction: fraction.padEnd(scale, '0') };
}

function groupedText(digits: string, groups: readonly string[]): string {
  let [text, at] = ['', 0];
  for (const group of groups) {
    if (at > 0) text += /\d$/.test(text) ? ',' : ' ';
    const part = digits.slice(at, at + group.length);
    text += group.startsWith('0') ? part.replaceAll(' ', '0') : part;
    at += group.length;
  }
  return text;
}
