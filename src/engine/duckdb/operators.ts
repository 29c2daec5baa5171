/** The operators that DuckDB chose for a plan, from the JSON of its own EXPLAIN. */
import type { Plan } from '../../plan/plan.js';
import { nodesOf } from '../../plan/traversal.js';
import type { Outline } from '../explain/outline.js';
import { columnName } from './sql-writer.js';

interface Operator {
  readonly name?: string;
  readonly operator_name?: string;
  readonly operator_cardinality?: number;
  readonly operator_timing?: number;
  readonly latency?: number;
  readonly extra_info?: Readonly<Record<string, string | readonly string[]>>;
  readonly children: readonly Operator[];
}

const SHOWN_DETAILS = ['Join Type', 'Conditions', 'Expression', 'Filters', 'Filename(s)', 'Order By', 'Top'];

export function operatorOutline(json: string, plan: Plan): Outline {
  const names = new Map(
    nodesOf(plan).flatMap((node) => node.columns.map((column) => [columnName(column), column.name])),
  );
  const inUsersNames = (text: string): string =>
    text.replace(/(?:\w+\.)?\b(c\d+)\b/g, (whole, id) => names.get(id) || whole);
  const outline = (operator: Operator): Outline[] => {
    const name = (operator.name ?? operator.operator_name ?? '').trim();
    const children = operator.children.flatMap(outline);
    if (name === 'EXPLAIN_ANALYZE') return children;
    const info = operator.extra_info ?? {};
    const details = SHOWN_DETAILS.flatMap((key) =>
      info[key] ? [`${key}: ${inUsersNames([info[key]].flat().join(' AND '))}`] : [],
    );
    return [{ title: `${name}${figures(operator)}`, details, children }];
  };
  const root: Operator | Operator[] = JSON.parse(json);
  if (Array.isArray(root)) return root.flatMap(outline)[0] as Outline;
  return { title: `Total time: ${milliseconds(root.latency)}`, children: root.children.flatMap(outline) };
}

function figures({ operator_cardinality: rows, operator_timing: seconds, extra_info: info }: Operator): string {
  if (rows !== undefined) return ` (rows: ${rows}, time: ${milliseconds(seconds)})`;
  return info?.['Estimated Cardinality'] ? ` (about ${info['Estimated Cardinality']} rows)` : '';
}

function milliseconds(seconds = 0): string {
  return `${(seconds * 1000).toFixed(1)} ms`;
}
