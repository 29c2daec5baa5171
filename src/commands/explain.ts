import type { Explain } from '../sql/ast/statement.js';
import type { Result } from '../types/batch.js';
import { unsupported } from '../types/error.js';

export async function runExplain({ at }: Explain): Promise<Result> {
  throw unsupported('EXPLAIN', at);
}
