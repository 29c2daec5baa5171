import type { ObjectName, Properties } from './clause.js';
import type { Located } from './expression.js';

/** Here and elsewhere, SCHEMA and NAMESPACE are parsed as DATABASE. */
export interface CreateDatabase extends Located {
  readonly kind: 'createDatabase';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly comment?: string;
  readonly location?: string;
  readonly properties: Properties;
}

export interface DropDatabase extends Located {
  readonly kind: 'dropDatabase';
  readonly name: ObjectName;
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

/** The name may be a catalog's, a database's, or both. */
export interface Use extends Located {
  readonly kind: 'use';
  readonly name: ObjectName;
}

export interface SetCatalog extends Located {
  readonly kind: 'setCatalog';
  readonly name: string;
}

export type DatabaseStatement = CreateDatabase | DropDatabase | Use | SetCatalog;
