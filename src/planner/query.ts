import type { Plan } from '../plan/plan.js';
import type { Query, QueryBody } from '../sql/ast/query.js';
import { located } from '../types/error.js';
import { planWith } from './common-table.js';
import type { PlannerContext } from './context.js';
import { resolveExpression } from './expression.js';
import { planRelation } from './from.js';
import type { Relation } from './namespace.js';
import { isOrdered, type Ordering, resolveOrder, sortAndLimit } from './order-by.js';
import { type Environment, functionContext, type Planner, plainScope } from './scope.js';
import { planSelect } from './select.js';
import { planSetOperation } from './set-operation.js';
import { planValues } from './values.js';

const PLANNER: Planner = {
  query: (query, environment) => planBody(query, {}, environment),
  relation: planRelation,
  expression: resolveExpression,
};

/** Resolves every name and type in a query. The plan's columns are the result's. */
export async function planQuery(query: Query, context: PlannerContext): Promise<Plan> {
  return (await PLANNER.query(query, statementEnvironment(context))).plan;
}

export function statementEnvironment(context: PlannerContext): Environment {
  return {
    planner: PLANNER,
    context,
    functions: functionContext(context, BigInt(Date.now()) * 1000n),
    commonTables: [],
  };
}

function planBody(body: QueryBody, ordering: Ordering, environment: Environment): Promise<Relation> {
  return located(body.at, async () => {
    switch (body.kind) {
      case 'select':
        return planSelect(body, ordering, environment);
      case 'setOperation':
        return ordered(await planSetOperation(body, environment), ordering, environment);
      case 'values':
        return ordered(await planValues(body, environment), ordering, environment);
      case 'query':
        return planBracketed(body, ordering, environment);
    }
  });
}

/** An ORDER BY outside the brackets reaches the SELECT within, unless that has an order or limit of its own. */
async function planBracketed(query: Query, outside: Ordering, environment: Environment): Promise<Relation> {
  const passesIn = !isOrdered(query);
  const planInside = (inner: Environment): Promise<Relation> => planBody(query.body, passesIn ? outside : query, inner);
  const relation = await (query.with ? planWith(query.with, environment, planInside) : planInside(environment));
  return passesIn ? relation : ordered(relation, outside, environment);
}

async function ordered({ plan, outputs }: Relation, ordering: Ordering, environment: Environment): Promise<Relation> {
  if (!isOrdered(ordering)) return { plan, outputs };
  const scope = plainScope(environment, 'ORDER BY', outputs);
  return {
    plan: await sortAndLimit(plan, await resolveOrder(ordering, scope.input, scope), ordering, environment),
    outputs,
  };
}
