import type { Expression, Form, ScriptCall } from '../../plan/expression.js';
import { sqlCall } from '../../plan/expressions.js';
import { BOOLEAN } from '../../types/data-type.js';
import { sharedAll } from '../sharing.js';

export interface FastForm {
  readonly sql: Form;
  /** True for the rows on which `sql` would not give Spark's answer. */
  readonly unless?: Form;
}

/** Has DuckDB compute the rows that it gets right, and leaves the others to the script. */
export function withFastForm(script: ScriptCall, { sql, unless }: FastForm): Expression {
  const { name, type } = script;
  if (!unless) return sqlCall(name, type, script.args, sql);
  return sharedAll(script.args, (args) => {
    const parts = [
      sqlCall(`${name} needs its script`, BOOLEAN, args, unless),
      { ...script, args },
      sqlCall(`${name} in SQL`, type, args, sql),
    ];
    const choose: Form = (isUnusual, slow, fast) => `CASE WHEN ${isUnusual} THEN ${slow} ELSE ${fast} END`;
    return sqlCall(`${name} either way`, type, parts, choose, { lazy: true });
  });
}

export function isNotAscii(text: string): string {
  return `strlen(${text}) <> length(${text})`;
}
