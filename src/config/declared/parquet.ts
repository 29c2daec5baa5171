import { booleanSetting, choiceSetting } from '../setting-types.js';

export const PARQUET_BINARY_AS_STRING = booleanSetting({
  key: 'spark.sql.parquet.binaryAsString',
  defaultText: 'false',
  meaning: 'Whether plain binary is inferred to be a string, in Parquet files that do not hold a Spark schema.',
});

export const PARQUET_INT96_AS_TIMESTAMP = booleanSetting({
  key: 'spark.sql.parquet.int96AsTimestamp',
  defaultText: 'true',
  meaning: 'Whether Parquet INT96 is inferred to be a timestamp. If not, no columns are inferred from a file with one.',
});

export const PARQUET_MERGE_SCHEMA = booleanSetting({
  key: 'spark.sql.parquet.mergeSchema',
  defaultText: 'false',
  meaning: 'Whether columns are inferred from all the Parquet files in a folder, rather than from the first.',
});

export const PARQUET_CACHE_METADATA = booleanSetting({
  key: 'spark.sql.parquet.cacheMetadata',
  defaultText: 'true',
  meaning:
    'Changes no result: Skep always keeps what it read from a Parquet footer, and reads it again when the file changes.',
});

export const PARQUET_COMPRESSION_CODEC = choiceSetting(
  {
    key: 'spark.sql.parquet.compression.codec',
    defaultText: 'gzip',
    meaning: 'The compression of the Parquet files that Skep writes.',
  },
  ['none', 'uncompressed', 'snappy', 'gzip', 'lzo', 'brotli', 'lz4', 'lz4_raw', 'zstd'],
);

export const PARQUET_FILTER_PUSHDOWN = booleanSetting({
  key: 'spark.sql.parquet.filterPushdown',
  defaultText: 'true',
  meaning: 'Changes no result: filters always skip the parts of Parquet files that cannot match.',
});

export const CONVERT_METASTORE_PARQUET = booleanSetting({
  key: 'spark.sql.hive.convertMetastoreParquet',
  defaultText: 'true',
  meaning:
    'When false, a Hive Parquet table shows [a null partition](warehouse.md#null-partitions) as a text table does. Its files are read in the same way.',
});
