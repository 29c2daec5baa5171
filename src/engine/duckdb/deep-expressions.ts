import type { Expression } from '../../plan/expression.js';
import { reference } from '../../plan/expressions.js';
import type { Binding, Plan } from '../../plan/plan.js';
import { bind, extend, project } from '../../plan/plans.js';

const MAX_DEPTH = 24;

/**
 * Cuts a very deep item of a SELECT, such as a sum of a thousand columns, into pieces that nested SELECTs compute in turn.
 * DuckDB's time for one expression grows with the cube of its depth, and nested SELECTs cost it next to nothing.
 */
export function withShallowExpressions(plan: Plan): Plan {
  if (plan.kind !== 'project') return plan;
  const cutter = new Cutter();
  const bindings = plan.bindings.map(({ column, expression }) => ({ column, expression: cutter.cut(expression).rest }));
  return cutter.layers.length === 0 ? plan : project(cutter.layers.reduce(extend, plan.input), bindings);
}

interface Cut {
  readonly rest: Expression;
  readonly depth: number;
  /** How many layers must come before the rest. */
  readonly layersNeeded: number;
}

class Cutter {
  readonly layers: Binding[][] = [];

  cut(expression: Expression): Cut {
    // What a CASE or a lambda may never evaluate has to stay inside it.
    const evaluatesAll = expression.kind === 'script' || (expression.kind === 'sql' && !expression.lazy);
    if (!evaluatesAll) return { rest: expression, depth: 0, layersNeeded: 0 };
    const parts = expression.args.map((arg) => this.movedDownIfDeep(this.cut(arg)));
    const rest = { ...expression, args: parts.map((part) => part.rest) };
    const depth = parts.reduce((most, part) => Math.max(most, part.depth), 0) + 1;
    const layersNeeded = parts.reduce((most, part) => Math.max(most, part.layersNeeded), 0);
    return { rest, depth, layersNeeded };
  }

  private movedDownIfDeep({ rest, depth, layersNeeded }: Cut): Cut {
    if (depth < MAX_DEPTH) return { rest, depth, layersNeeded };
    const piece = bind('piece', rest);
    this.layers[layersNeeded] = [...(this.layers[layersNeeded] ?? []), piece];
    return { rest: reference(piece.column), depth: 0, layersNeeded: layersNeeded + 1 };
  }
}
