import { booleanSetting, choiceSetting } from '../setting-types.js';

export const PARQUET_BINARY_AS_STRING = booleanSetting({
  key: 'spark.sql.parquet.binaryAsString',
  defaultText: 'false',
  meaning:
    'In Spark, whether plain Parquet binary is inferred to be a string. It has no effect: Skep infers no columns.',
});

export const PARQUET_INT96_AS_TIMESTAMP = booleanSetting({
  key: 'spark.sql.parquet.int96AsTimestamp',
  defaultText: 'true',
  meaning: 'In Spark, whether Parquet INT96 is inferred to be a timestamp. It has no effect: Skep infers no columns.',
});

export const PARQUET_CACHE_METADATA = booleanSetting({
  key: 'spark.sql.parquet.cacheMetadata',
  defaultText: 'true',
  meaning: 'In early Spark SQL, whether Parquet footers are kept between queries. It has no effect in Skep.',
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
  meaning: 'In Spark, whether filters may skip parts of Parquet files. Skep always lets them.',
});

export const CONVERT_METASTORE_PARQUET = booleanSetting({
  key: 'spark.sql.hive.convertMetastoreParquet',
  defaultText: 'true',
  meaning: "In Spark, the choice between its own Parquet reader and Hive's. Skep has one reader for both.",
});
