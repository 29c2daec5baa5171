import { booleanSetting, choiceSetting } from '../setting-types.js';

export const ORC_COMPRESSION_CODEC = choiceSetting(
  {
    key: 'spark.sql.orc.compression.codec',
    defaultText: 'zstd',
    meaning: 'The compression of the ORC files that Skep writes, for a table that names none.',
  },
  ['none', 'uncompressed', 'snappy', 'zlib', 'lzo', 'zstd', 'lz4', 'brotli'],
);

export const ORC_MERGE_SCHEMA = booleanSetting({
  key: 'spark.sql.orc.mergeSchema',
  defaultText: 'false',
  meaning: 'Whether columns are inferred from all the ORC files in a folder, rather than from the first.',
});

export const ORC_BY_POSITION = booleanSetting({
  key: 'orc.force.positional.evolution',
  aliases: ['spark.hadoop.orc.force.positional.evolution'],
  defaultText: 'false',
  meaning: "Whether a table's columns are matched with those of its ORC files by position, rather than by name.",
});

export const CONVERT_METASTORE_ORC = booleanSetting({
  key: 'spark.sql.hive.convertMetastoreOrc',
  defaultText: 'true',
  meaning:
    'When false, a Hive ORC table shows [a null partition](warehouse.md#null-partitions) as a text table does. Its files are read in the same way.',
});
