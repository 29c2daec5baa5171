import { coerceArgument } from '../functions/coercion.js';
import { mismatch, wrongCount } from '../functions/mismatch.js';
import { newColumn } from '../plan/expressions.js';
import type { Plan } from '../plan/plan.js';
import { SINGLE_ROW } from '../plan/plans.js';
import type * as Ast from '../sql/ast/expression.js';
import type { TableFunction } from '../sql/ast/query.js';
import { BIGINT } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import { quoteNames } from '../types/type-name.js';
import { fold, resolveConstant } from './folding.js';
import { generate, isGeneratorCall, resolveGenerator } from './generator.js';
import { builtInName } from './lookup.js';
import { type Relation, relationOf } from './namespace.js';
import { type Environment, inOrder, plainScope } from './scope.js';

export async function planTableFunction({ call }: TableFunction, environment: Environment): Promise<Relation> {
  const { name } = call;
  if (builtInName(name) === 'range') return relationOf(await planRange(call, environment));
  if (isGeneratorCall(call))
    return relationOf(generate(SINGLE_ROW, await resolveGenerator(call, plainScope(environment, 'FROM'))));
  const detail = `${quoteNames(name)} is not a function that gives a table, as range and explode are.`;
  throw new SkepError('UNRESOLVABLE_TABLE_VALUED_FUNCTION', detail);
}

/** `range(end)` or `range(start, end[, step[, partitions]])`. The number of partitions changes no row. */
async function planRange({ args }: Ast.Call, environment: Environment): Promise<Plan> {
  if (args.length < 1 || args.length > 4) throw wrongCount('range', 'from 1 to 4', args.length);
  if (args.some((arg) => arg.parameter))
    throw new SkepError('NAMED_PARAMETERS_NOT_SUPPORTED', '`range` takes no named arguments.');
  const numbers = await inOrder(args, ({ expression }) => resolveBound(expression, environment));
  const [start = 0n, end = 0n, step = 1n, partitions = 1n] = numbers.length === 1 ? [0n, ...numbers] : numbers;
  if (step === 0n || partitions < 1n) {
    throw new SkepError(
      'FAILED_FUNCTION_CALL',
      'The step of `range` must not be zero, and it needs at least one partition.',
    );
  }
  return { kind: 'range', start, end, step, columns: [newColumn('id', BIGINT)] };
}

async function resolveBound(written: Ast.Expression, environment: Environment): Promise<bigint> {
  const given = await resolveConstant(written, environment, '`range`', 'NON_FOLDABLE_ARGUMENT');
  const number = await fold(coerceArgument('range', given, BIGINT, environment.functions), environment);
  if (typeof number?.value === 'bigint') return number.value;
  throw mismatch('UNEXPECTED_NULL', 'range', `"${given.label}" is null`);
}
