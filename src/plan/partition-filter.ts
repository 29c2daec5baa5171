/** The values that one partition key may have, in their usual spelling: `7`, `2024-01-05`. */
export interface KeyValues {
  /** How stored text is compared with them. As an integer, `07` is 7. */
  readonly as: 'text' | 'integer' | 'date';
  readonly values: readonly string[];
}

/**
 * An entry for each partition key, `undefined` where any value will do. It says no more than a Hive Metastore's filter
 * can: `(year = 2024) and (land = "nl" or land = "be")`.
 */
export type PartitionFilter = readonly (KeyValues | undefined)[];

/** The text of each partition column's value. */
export type PartitionValues = readonly (string | null)[];

/** The partitions that a query needs. */
export interface PartitionSelection {
  /** A first cut, for the metastore to make. */
  readonly filter: PartitionFilter;
  /** Those that meet all the query's conditions on partition columns, in the order given. */
  keep<T>(candidates: readonly T[], valuesOf: (candidate: T) => PartitionValues): Promise<readonly T[]>;
}
