/** TABLESAMPLE. */
import { hiveHash } from '../functions/hive-hash.js';
import type { Expression } from '../plan/expression.js';
import { sqlCall } from '../plan/expressions.js';
import type { Plan } from '../plan/plan.js';
import { filter, limit, numbered } from '../plan/plans.js';
import type { Sample } from '../sql/ast/query.js';
import { BOOLEAN } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import type { Relation } from './namespace.js';
import { resolveRowCount } from './order-by.js';
import { type Environment, plainScope, resolve } from './scope.js';

export async function planSample(
  { input: written, method, seed }: Sample,
  environment: Environment,
): Promise<Relation> {
  const { plan, outputs } = await environment.planner.relation(written, environment);
  if (method.kind === 'rows')
    return { plan: limit(plan, await resolveRowCount(method.count, 'TABLESAMPLE', environment)), outputs };
  if (method.kind === 'percent') return { plan: sampleFraction(plan, method.percent / 100, seed), outputs };
  if (!method.on) return { plan: sampleFraction(plan, method.bucket / method.outOf, seed), outputs };
  const key = await resolve(method.on, plainScope(environment, 'TABLESAMPLE', outputs));
  return { plan: filter(plan, inBucket(key, method.bucket, method.outOf)), outputs };
}

function sampleFraction(input: Plan, fraction: number, seed: bigint | undefined): Plan {
  if (!(fraction >= 0 && fraction <= 1)) {
    throw new SkepError('INVALID_STATEMENT', `TABLESAMPLE takes a fraction from 0 to 1, which ${fraction} is not.`);
  }
  if (seed === undefined)
    return filter(
      input,
      sqlCall('sample', BOOLEAN, [], () => `random() < ${fraction}`, { volatile: true }),
    );
  // A row's position and the seed decide its lot, so that the same files give the same sample.
  const { plan, position } = numbered(input);
  const isChosen = (row: string): string => `(hash(xor(hash(${row}), hash('${seed}'))) >> 11) < ${fraction * 2 ** 53}`;
  return filter(plan, sqlCall('sample', BOOLEAN, [position], isChosen));
}

/** Hive's rule, so that the sample is the bucket that Hive would read. */
function inBucket(key: Expression, bucket: number, outOf: number): Expression {
  if (bucket < 1 || bucket > outOf)
    throw new SkepError('INVALID_STATEMENT', `There is no bucket ${bucket} out of ${outOf}.`);
  return sqlCall(
    `bucket ${bucket} of ${outOf}`,
    BOOLEAN,
    [hiveHash(key)],
    (hash) => `(${hash} & 2147483647) % ${outOf} = ${bucket - 1}`,
  );
}
