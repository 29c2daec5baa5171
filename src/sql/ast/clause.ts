import type { DatetimeLiteral, Literal, Located } from './expression.js';

/** The dotted name of a database, table, view or function, as it was written. */
export type ObjectName = readonly string[];

/** OPTIONS, TBLPROPERTIES and their kin, in the order written. No key comes twice. */
export type Properties = ReadonlyMap<string, string>;

/** `PARTITION (a = 1, b)`. No column comes twice in the same spelling. */
export type PartitionSpec = readonly PartitionValue[];

export interface PartitionValue extends Located {
  readonly column: string;
  /** Absent for a dynamic partition column. */
  readonly value?: Literal | DatetimeLiteral;
}
