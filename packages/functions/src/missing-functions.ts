const GROUPS: readonly (readonly [names: string, remedy: string])[] = [
  [
    `current_timestamp current_date curdate now localtimestamp current_time rand randn random randstr uniform uuid shuffle
    monotonically_increasing_id spark_partition_id`,
    'It would give another result when a batch is replayed. Pass the value as a parameter, or use a udf.',
  ],
  [
    'row_number rank dense_rank percent_rank cume_dist ntile lag lead nth_value',
    'For the top row of each group, use max_by.',
  ],
  ['listagg string_agg', 'Use array_join(collect_list(...), separator).'],
  [
    'json_tuple parse_json try_parse_json variant_get schema_of_json schema_of_csv',
    'Use from_json or get_json_object.',
  ],
  ['stack', 'Use inline(array(struct(...), ...)).'],
  [
    `product try_sum try_avg histogram_numeric count_min_sketch hll_sketch_agg hll_union_agg grouping grouping_id regr_avgx
    regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy`,
    'Write it with udaf.',
  ],
  [
    `acosh aes_decrypt aes_encrypt array_insert array_prepend array_repeat arrays_zip asinh assert_true atanh bin bit_count
    bit_get collate conv convert_timezone cosh cot csc date_from_unix_date decode e elt encode expm1 factorial find_in_set
    format_number format_string from_xml getbit hash hypot input_file_name make_dt_interval make_interval make_ym_interval
    make_timestamp_ntz map_filter map_zip_with mask nullifzero overlay parse_url positive printf quote raise_error
    regexp_instr rint sec sentences sinh soundex space tanh time_bucket to_binary to_char to_csv to_number
    to_timestamp_ltz to_timestamp_ntz to_varchar to_xml transform_keys transform_values try_make_timestamp try_to_date
    try_to_number typeof url_decode url_encode width_bucket xpath xxhash64 zeroifnull zip_with`,
    'Write it with other functions, or with udf.',
  ],
];

/** Functions that Spark has and Tidemark lacks, each with what to do instead. */
export const MISSING_FUNCTIONS: ReadonlyMap<string, string> = new Map(
  GROUPS.flatMap(([names, remedy]) => names.split(/\s+/).map((name) => [name, remedy] as const)),
);
