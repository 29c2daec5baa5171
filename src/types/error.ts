import { SQL_STATES } from './sql-states.js';

type Condition = keyof typeof SQL_STATES;

/** Spark's name for a kind of error, with its subclass if it has one. */
export type ErrorClass = Condition | `${Condition}.${string}`;

/** A place in a statement. As in Spark, lines count from 1 and columns from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A message may quote a name or value of megabytes, which would flood the client and the log. */
const LONGEST_DETAIL = 10_000;

function abridged(detail: string): string {
  if (detail.length <= LONGEST_DETAIL) return detail;
  return `${detail.slice(0, LONGEST_DETAIL / 10)} … ${detail.slice(-LONGEST_DETAIL / 10)}`;
}

/** Every error that a user can cause. Its message has Spark's form: `[CLASS] detail SQLSTATE: 42000; line 1 pos 7`. */
export class SkepError extends Error {
  override readonly name = 'SkepError';
  readonly detail: string;

  constructor(
    readonly errorClass: ErrorClass,
    detail: string,
    readonly position?: Position,
    /** Given only for an error from a Spark cluster, whose class Skep may not list. */
    readonly sqlState: string = SQL_STATES[errorClass.split('.')[0] as Condition],
  ) {
    const place = position ? `; line ${position.line} pos ${position.column}` : '';
    super(`[${errorClass}] ${abridged(detail)} SQLSTATE: ${sqlState}${place}`);
    this.detail = abridged(detail);
  }

  /** The same error, pointing at `position` unless it already points somewhere. */
  at(position: Position | undefined): SkepError {
    return this.position || !position ? this : new SkepError(this.errorClass, this.detail, position, this.sqlState);
  }
}

export function isErrorClass(name: string): name is ErrorClass {
  return Object.hasOwn(SQL_STATES, name.split('.')[0] as string);
}

/** The refusal of something that Spark or Hive has and Skep does not. */
export function unsupported(feature: string, position?: Position): SkepError {
  return new SkepError('UNSUPPORTED_FEATURE', `Skep does not support ${feature}.`, position);
}

/** Settings that cannot work, alone or together. */
export function badConfiguration(detail: string): SkepError {
  return new SkepError('INVALID_CONFIGURATION', detail);
}

/** The work's result, or undefined if it throws a `SkepError`. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof SkepError) return undefined;
    throw thrown;
  }
}

/** Anything thrown, as an error that can be shown to a client. */
export function asSkepError(thrown: unknown): SkepError {
  if (thrown instanceof SkepError) return thrown;
  if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
    return new SkepError('LIMIT_EXCEEDED', 'The statement is nested too deeply.');
  }
  if (thrown instanceof RangeError && thrown.message === 'Invalid string length') {
    return new SkepError('LIMIT_EXCEEDED', 'The statement, or a text that it makes, is too large.');
  }
  const error = new SkepError('INTERNAL_ERROR', thrown instanceof Error ? thrown.message : String(thrown));
  error.cause = thrown;
  return error;
}

/** Runs the work, making a `SkepError` that has no position yet point at this one. */
export async function located<T>(position: Position | undefined, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    throw thrown instanceof SkepError ? thrown.at(position) : thrown;
  }
}
