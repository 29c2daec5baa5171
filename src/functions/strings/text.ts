/** What the string functions share: text counted in code points, its bytes, and the limit on its size. */
import type { Expression } from '../../plan/expression.js';
import { BINARY, STRING } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { coerce } from '../coercion.js';
import type { Call } from '../definition.js';
import { quote, raiseSql } from '../duckdb-syntax.js';
import { oneOf } from '../parameters.js';

export const TEXT_OR_BINARY = oneOf(STRING, BINARY);

/** The longest value that a function builds from a count, such as that of `repeat`. */
const MAX_LENGTH = 100_000_000;

export function isBinary(value: Expression): boolean {
  return value.type.kind === 'binary';
}

/** Binaries stay binaries only when they all are. */
export function binariesOrTexts(values: readonly Expression[], call: Call): readonly Expression[] {
  return values.every(isBinary) ? values : values.map((value) => coerce(value, STRING, call));
}

/** The text of an argument that is a constant and not null. */
export function constantText(value: Expression | undefined): string | undefined {
  return value?.kind === 'constant' && typeof value.value === 'string' ? value.value : undefined;
}

export function constantNumber(value: Expression | undefined): number | undefined {
  return value?.kind === 'constant' && typeof value.value === 'number' ? value.value : undefined;
}

export function characterCount(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function tooLong(name: string): string {
  return `The result of \`${name}\` would be longer than ${MAX_LENGTH} characters.`;
}

export function checkLength(name: string, length: number): void {
  if (length > MAX_LENGTH) throw new SkepError('LIMIT_EXCEEDED', tooLong(name));
}

/** `checkLength` as SQL, around the SQL that builds the value. */
export function checkLengthSql(name: string, length: string, value: string): string {
  const failure = raiseSql('LIMIT_EXCEEDED', quote(tooLong(name)));
  return `CASE WHEN ${length} > ${MAX_LENGTH} THEN ${failure} ELSE ${value} END`;
}
