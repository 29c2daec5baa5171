/** Writes parsed JSON out again as Spark does. */
import { doubleText } from '../text/float-text.js';
import type { Json } from './syntax.js';

/** The characters that are written as `\uXXXX`, besides the control characters. */
export type Escaping = 'none' | 'surrogates' | 'nonAscii';

const ESCAPED: Readonly<Record<Escaping, RegExp>> = {
  none: /["\\]|[^ -\uffff]/g,
  surrogates: /["\\]|[^ -\ud7ff\ue000-\uffff]/g,
  nonAscii: /["\\]|[^ -\x7f]/g,
};

export function jsonString(text: string, escaping: Escaping): string {
  // The built-in is much faster, and differs only in how it writes \uXXXX.
  const standard = escaping === 'none' && JSON.stringify(text);
  if (standard && !standard.includes('\\u')) return standard;
  return `"${text.replace(ESCAPED[escaping], escapeOf)}"`;
}

function escapeOf(character: string): string {
  if ('"\\\b\f\n\r\t'.includes(character)) return JSON.stringify(character).slice(1, -1);
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** An integer keeps all its digits, but Spark passes any other number through a double. */
export function compactJson(json: Json, escaping: Escaping): string {
  switch (json.kind) {
    case 'string':
      return jsonString(json.text, escaping);
    case 'integer':
      return json.source.replace(/^(-?)0+(?=\d)/, '$1').replace(/^-0$/, '0');
    case 'fraction': {
      const value = Number(json.source.replace('INF', 'Infinity'));
      return Number.isFinite(value) ? doubleText(value) : `"${value}"`;
    }
    case 'array':
      return `[${json.items.map((item) => compactJson(item, escaping)).join(',')}]`;
    case 'object':
      return `{${json.members.map(([name, item]) => `${jsonString(name, escaping)}:${compactJson(item, escaping)}`).join(',')}}`;
    default:
      return json.source;
  }
}

/** A value as a STRING holds it: a string without its quotes, and anything else as JSON. */
export function unquotedJson(json: Json): string {
  return json.kind === 'string' ? json.text : compactJson(json, 'surrogates');
}

/** Java's order of names, by UTF-16 code unit. */
export function byName(left: { readonly name: string }, right: { readonly name: string }): number {
  return Number(left.name > right.name) - Number(left.name < right.name);
}
