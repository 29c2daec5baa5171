/** Functions that fail a query on purpose. */
import type { Expression } from '../../plan/expression.js';
import { callLabel, constant, sqlCall } from '../../plan/expressions.js';
import { BOOLEAN, STRING, VOID } from '../../types/data-type.js';
import { type BuiltIn, type Call, scalar } from '../definition.js';
import { duckType, raiseSql } from '../duckdb-syntax.js';
import { labelWith } from '../labels.js';
import { optional } from '../parameters.js';

function raise(message: Expression): Expression {
  return sqlCall(
    'raise_error',
    VOID,
    [message],
    (text) => `${raiseSql('USER_RAISED_EXCEPTION', `coalesce(${text}, 'null')`)}::${duckType(VOID)}`,
  );
}

function assertionArguments({ args }: Call): Expression[] {
  const [condition, message] = args as [Expression, Expression?];
  return [condition, message ?? constant(`'${condition.label}' is not true!`, STRING)];
}

function assertTrue(call: Call): Expression {
  const [condition, message] = assertionArguments(call) as [Expression, Expression];
  return sqlCall(
    'assert_true',
    VOID,
    [condition, raise(message)],
    (holds, fail) => `CASE WHEN ${holds} THEN NULL ELSE ${fail} END`,
    { lazy: true },
  );
}

export const ASSERTIONS: readonly BuiltIn[] = [
  scalar({
    name: 'raise_error',
    usage: 'raise_error(message)',
    description: 'Fails the query with the message.',
    example: "if(1 < 2, 'fine', raise_error('out of order'))",
    takes: [STRING],
    label: labelWith((message) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`),
    resolve: (_, message) => raise(message),
  }),
  scalar({
    name: 'assert_true',
    usage: 'assert_true(condition[, message])',
    description: 'Null if the condition is true. Otherwise it fails the query with the message.',
    example: 'assert_true(1 < 2)',
    takes: [BOOLEAN, optional(STRING)],
    label: (call) => callLabel(call.name, assertionArguments(call)),
    resolve: assertTrue,
  }),
];
