import type { Expression } from '../plan/expression.js';
import type { DataType } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import { typeSql } from '../types/type-name.js';

export function quoteType(type: DataType): string {
  return `"${typeSql(type)}"`;
}

/** A call whose arguments do not suit it. `kind` is Spark's subclass, such as UNEXPECTED_INPUT_TYPE. */
export function mismatch(kind: string, name: string, reason: string): SkepError {
  return new SkepError(`DATATYPE_MISMATCH.${kind}`, `Cannot resolve \`${name}\`: ${reason}.`);
}

export function wrongType(name: string, argument: Expression, expected: string): SkepError {
  const reason = `"${argument.label}" has the type ${quoteType(argument.type)}, but must be ${expected}`;
  return mismatch('UNEXPECTED_INPUT_TYPE', name, reason);
}

export function differentTypes(kind: string, name: string, args: readonly Expression[]): SkepError {
  const types = [...new Set(args.map((arg) => quoteType(arg.type)))];
  return mismatch(kind, name, `the types ${types.join(' and ')} have no type in common`);
}

export function wrongCount(name: string, expected: string, actual: number): SkepError {
  const detail = `The number of arguments of \`${name}\` must be ${expected}, but it is ${actual}.`;
  return new SkepError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', detail);
}
