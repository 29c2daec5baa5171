import type { ObjectName, PartitionSpec } from './clause.js';
import type { Located } from './expression.js';
import type { Query } from './query.js';

/** A WITH before INSERT, and the FROM of Hive's `FROM t INSERT … SELECT …`, are moved into `query`. */
export interface Insert extends Located {
  readonly kind: 'insert';
  readonly table: ObjectName;
  readonly overwrite: boolean;
  readonly partition?: PartitionSpec;
  /** `INSERT OVERWRITE … PARTITION (…) IF NOT EXISTS`. */
  readonly ifNotExists: boolean;
  readonly columns?: readonly string[];
  readonly byName: boolean;
  readonly query: Query;
}

/** Hive's `FROM t INSERT … INSERT …`, with two or more inserts. */
export interface MultiInsert extends Located {
  readonly kind: 'multiInsert';
  readonly inserts: readonly Insert[];
}

export interface Load extends Located {
  readonly kind: 'load';
  readonly local: boolean;
  readonly path: string;
  readonly overwrite: boolean;
  readonly table: ObjectName;
  readonly partition?: PartitionSpec;
}

export type WriteStatement = Insert | MultiInsert | Load;
