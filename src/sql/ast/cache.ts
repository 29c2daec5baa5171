import type { ObjectName, Properties } from './clause.js';
import type { Located } from './expression.js';
import type { CreateView } from './table.js';

export interface CacheTable extends Located {
  readonly kind: 'cacheTable';
  readonly name: ObjectName;
  readonly lazy: boolean;
  readonly options: Properties;
  /** The temporary view that `AS query` stands for. */
  readonly view?: CreateView;
}

export interface UncacheTable extends Located {
  readonly kind: 'uncacheTable';
  readonly name: ObjectName;
  readonly ifExists: boolean;
}

export interface ClearCache extends Located {
  readonly kind: 'clearCache';
}

export type CacheStatement = CacheTable | UncacheTable | ClearCache;
