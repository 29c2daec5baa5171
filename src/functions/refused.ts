/** Spark's functions that Skep leaves out, by the feature that they belong to. */
const FEATURES: readonly (readonly [names: RegExp, feature: string])[] = [
  [/variant|^(try_)?parse_json$/, 'the VARIANT type'],
  [/^collat(e|ion)$/, 'collations'],
  [/^(hll|theta|kll|tuple|approx_top_k|count_min_sketch)(_|$)/, 'sketches'],
  [/^input_file_/, 'the file that a row came from'],
  [/^st_/, 'geospatial types'],
  [/^(current_time|make_time|(try_)?to_time|time_(diff|trunc|(from|to)_\w+))$/, 'the TIME type'],
  [/^(try_)?reflect$|^java_method$/, 'calls to Java'],
  [/^(from|to|schema_of)_(avro|protobuf)$/, 'Avro and Protobuf values'],
  [/^(session_)?window(_time)?$/, 'time windows for streams'],
];

export function refusedFeature(name: string): string | undefined {
  return FEATURES.find(([names]) => names.test(name))?.[1];
}
