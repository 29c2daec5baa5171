import { BOOLEAN, type DataType, INT, SMALLINT, STRING } from '../../types/data-type.js';
import { JDBC_TYPES } from './jdbc-types.js';
import { listing } from './listing.js';

const COLUMNS = {
  TYPE_NAME: STRING,
  DATA_TYPE: INT,
  PRECISION: INT,
  LITERAL_PREFIX: STRING,
  LITERAL_SUFFIX: STRING,
  CREATE_PARAMS: STRING,
  NULLABLE: SMALLINT,
  CASE_SENSITIVE: BOOLEAN,
  SEARCHABLE: SMALLINT,
  UNSIGNED_ATTRIBUTE: BOOLEAN,
  FIXED_PREC_SCALE: BOOLEAN,
  AUTO_INCREMENT: BOOLEAN,
  LOCAL_TYPE_NAME: STRING,
  MINIMUM_SCALE: SMALLINT,
  MAXIMUM_SCALE: SMALLINT,
  SQL_DATA_TYPE: INT,
  SQL_DATETIME_SUB: INT,
  NUM_PREC_RADIX: INT,
};

/** In Spark's order. Only numbers have a precision. */
const TYPES: readonly (readonly [name: string, kind: DataType['kind'], precision?: number])[] = [
  ['VOID', 'void'],
  ['BOOLEAN', 'boolean'],
  ['STRING', 'string'],
  ['BINARY', 'binary'],
  ['TINYINT', 'tinyint', 3],
  ['SMALLINT', 'smallint', 5],
  ['INT', 'int', 10],
  ['BIGINT', 'bigint', 19],
  ['FLOAT', 'float', 7],
  ['DOUBLE', 'double', 15],
  ['DECIMAL', 'decimal', 38],
  ['DATE', 'date'],
  ['TIMESTAMP', 'timestamp'],
  ['ARRAY', 'array'],
  ['MAP', 'map'],
  ['STRUCT', 'struct'],
  ['CHAR', 'char'],
  ['VARCHAR', 'varchar'],
  ['INTERVAL_YEAR_MONTH', 'yearMonthInterval'],
  ['INTERVAL_DAY_TIME', 'dayTimeInterval'],
];

const NULLABLE = 1;
const NOT_SEARCHABLE = 0;
const SEARCHABLE = 3;

export const TYPE_INFO = listing(
  COLUMNS,
  TYPES.map(([name, kind, precision]) => ({
    TYPE_NAME: name,
    DATA_TYPE: JDBC_TYPES[kind],
    PRECISION: precision,
    NULLABLE,
    CASE_SENSITIVE: kind === 'string',
    SEARCHABLE: kind === 'array' || kind === 'map' || kind === 'struct' ? NOT_SEARCHABLE : SEARCHABLE,
    UNSIGNED_ATTRIBUTE: precision === undefined,
    FIXED_PREC_SCALE: false,
    AUTO_INCREMENT: false,
    MINIMUM_SCALE: 0,
    MAXIMUM_SCALE: 0,
    NUM_PREC_RADIX: precision === undefined ? null : 10,
  })),
);
