import type { DataType } from '../../types/data-type.js';

/** The constant of `java.sql.Types` for each type. */
export const JDBC_TYPES: Record<DataType['kind'], number> = {
  void: 0,
  boolean: 16,
  tinyint: -6,
  smallint: 5,
  int: 4,
  bigint: -5,
  float: 6,
  double: 8,
  decimal: 3,
  string: 12,
  varchar: 12,
  char: 1,
  binary: -2,
  date: 91,
  timestamp: 93,
  timestamp_ntz: 93,
  yearMonthInterval: 1111,
  dayTimeInterval: 1111,
  calendarInterval: 1111,
  array: 2003,
  map: 2000,
  struct: 2002,
};
