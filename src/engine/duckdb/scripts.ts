import duckdb from '@duckdb/node-bindings';
import { duckType } from '../../functions/duckdb-syntax.js';
import type { ScriptCall } from '../../plan/expression.js';
import { INT } from '../../types/data-type.js';
import { asSkepError, type SkepError } from '../../types/error.js';
import type { Value } from '../../types/value.js';
import { logicalType } from './physical-types.js';
import { readValues } from './vector-reader.js';
import { writeValues } from './vector-writer.js';

interface Registration {
  readonly call: ScriptCall;
  readonly owner: StatementScripts;
}

/**
 * Lets generated SQL call JavaScript. DuckDB's functions cannot be dropped and have one result type each, so there is
 * one for each result type, and its first argument is a handle that says which closure to run.
 */
export class Scripts {
  private readonly functionNames = new Map<string, string>();
  private readonly registrations = new Map<number, Registration>();
  private lastHandle = 0;

  /** The connection must run no queries: registering blocks the event loop until it is free. */
  constructor(private readonly connection: duckdb.Connection) {}

  register(call: ScriptCall, owner: StatementScripts): { handle: number; prefix: string } {
    this.lastHandle = (this.lastHandle + 1) % 2 ** 31;
    this.registrations.set(this.lastHandle, { call, owner });
    return { handle: this.lastHandle, prefix: `${this.functionFor(call)}(${this.lastHandle}` };
  }

  release(handle: number): void {
    this.registrations.delete(handle);
  }

  private functionFor({ type, volatile = false }: ScriptCall): string {
    const key = `${duckType(type)} ${volatile}`;
    const known = this.functionNames.get(key);
    if (known) return known;
    const name = `script${this.functionNames.size}`;
    const definition = duckdb.create_scalar_function();
    duckdb.scalar_function_set_name(definition, name);
    duckdb.scalar_function_set_varargs(definition, duckdb.create_logical_type(duckdb.Type.ANY));
    duckdb.scalar_function_set_return_type(definition, logicalType(type));
    duckdb.scalar_function_set_special_handling(definition);
    if (volatile) duckdb.scalar_function_set_volatile(definition);
    duckdb.scalar_function_set_function(definition, (info, input, output) => this.run(info, input, output));
    duckdb.register_scalar_function(this.connection, definition);
    duckdb.destroy_scalar_function_sync(definition);
    this.functionNames.set(key, name);
    return name;
  }

  private run(info: duckdb.ScalarFunctionInfo, input: duckdb.DataChunk, output: duckdb.Vector): void {
    const count = duckdb.data_chunk_get_size(input);
    if (count === 0) return;
    const [handle] = readValues(duckdb.data_chunk_get_vector(input, 0), INT, 1);
    const registration = this.registrations.get(handle as number);
    if (!registration) {
      duckdb.scalar_function_set_error(info, 'The statement has ended.');
      return;
    }
    const { call, owner } = registration;
    try {
      const columns = call.args.map(({ type }, at) =>
        readValues(duckdb.data_chunk_get_vector(input, at + 1), type, count),
      );
      const evaluateChunk = (): Value[] => evaluateRows(call, columns, count);
      writeValues(output, call.type, call.aroundChunk ? call.aroundChunk(evaluateChunk) : evaluateChunk());
    } catch (thrown) {
      owner.lastError = asSkepError(thrown);
      duckdb.scalar_function_set_error(info, SCRIPT_FAILED);
    }
  }
}

/** What DuckDB is told. The error itself stays in JavaScript, as `lastError`. */
export const SCRIPT_FAILED = 'A script function failed.';

/** The closures of one statement. */
export class StatementScripts {
  lastError: SkepError | undefined;
  private readonly handles: number[] = [];

  constructor(private readonly scripts: Scripts) {}

  prefix(call: ScriptCall): string {
    call.restart?.();
    const { handle, prefix } = this.scripts.register(call, this);
    this.handles.push(handle);
    return prefix;
  }

  release(): void {
    for (const handle of this.handles.splice(0)) this.scripts.release(handle);
  }
}

function evaluateRows(call: ScriptCall, columns: readonly (readonly Value[])[], count: number): Value[] {
  const evaluate = call.evaluate as (...args: Value[]) => Value;
  const results = new Array<Value>(count);
  const args = new Array<Value>(columns.length);
  for (let row = 0; row < count; row++) {
    for (let index = 0; index < columns.length; index++) args[index] = columns[index]?.[row] ?? null;
    results[row] = call.takesNulls || !args.includes(null) ? evaluate(...args) : null;
  }
  return results;
}
