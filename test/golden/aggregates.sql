CREATE TEMPORARY VIEW m AS SELECT * FROM VALUES (1, 4, 2.50, 0.5D, 'elm', true), (1, 4, -1.25, 1.5D, 'ash', false), (1, 9, 7.10, -2D, NULL, NULL), (2, NULL, NULL, NULL, NULL, NULL), (3, -7, 0.01, 8D, 'oak', true) AS m(g, n, d, x, s, b);
CREATE TEMPORARY VIEW odd AS SELECT g, CAST(x AS DOUBLE) x FROM VALUES (1, 'NaN'), (1, '1'), (1, 'NaN'), (2, 'Infinity'), (3, 'Infinity'), (3, '-Infinity'), (4, '1e300'), (4, '-1e300'), (5, '0.1'), (5, '0.1'), (5, '0.1'), (6, '-0.0'), (6, '0.0') AS t(g, x);

-- Counts
SELECT g, count(*), count(n), count(n, s), count(DISTINCT n), count(DISTINCT n, g), count(NULL), count_if(b), count_if(DISTINCT n > 0) FROM m GROUP BY g;
SELECT count(*), count(n, s), count_if(b), approx_count_distinct(s) FROM m WHERE g > 5;
SELECT count(n, s) FILTER (WHERE g = 1), count_if(b) FILTER (WHERE n > 0), approx_count_distinct(n), approx_count_distinct(s, 0.01) FROM m;
SELECT g, count(DISTINCT x) FROM odd GROUP BY g;
SELECT g, (SELECT count(n, s) FROM m o WHERE o.n = m.g + 3) c, (SELECT collect_set(n) FROM m o WHERE o.n = m.g + 3) l FROM m;
SELECT count(m.*) FROM m;
SELECT count(*) FILTER (WHERE sum(n) > 1) FROM m;
SELECT count(*) FILTER (WHERE rank() OVER (ORDER BY n) > 1) FROM m;
SELECT count(*) FILTER (WHERE rand() > 1) FROM m;
SELECT count();
SELECT count_if(n) FROM m;
SELECT count_if('true');
SELECT approx_count_distinct(n, 0.6) FROM m;

-- Sums and means
SELECT g, sum(n), sum(d), sum(x), avg(n), avg(d), mean(x), try_sum(n), try_avg(d) FROM m GROUP BY g;
SELECT sum(DISTINCT n), avg(DISTINCT n), avg(DISTINCT d), avg(d) FILTER (WHERE n = 4), sum(CAST(n AS STRING)), sum(CAST(x AS FLOAT)) FROM m;
SELECT sum(n), sum(d), avg(n), avg(d), avg(CAST(d AS DECIMAL(15, 2))), avg(CAST(d AS DECIMAL(38, 2))), sum(CAST(d AS DECIMAL(38, 2))) FROM m WHERE g > 5;
SELECT sum(NULL), avg(NULL), avg(TIMESTAMP'2001-02-03 04:05:06.5'), sum(100Y), avg(127Y);
SELECT avg(CAST(d AS DECIMAL(11, 2))), avg(CAST(d AS DECIMAL(12, 2))), avg(CAST(-d AS DECIMAL(18, 9))), avg(CAST(d AS DECIMAL(30, 10))), avg(CAST(d AS DECIMAL(38, 36))), avg(CAST(d AS DECIMAL(20, 0))) FROM m WHERE g = 1;
SELECT k, avg(CAST(if(id = 0, k, 0) / 100 AS DECIMAL(7, 2))) a, avg(CAST(if(id = 0, -k, 0) / 100 AS DECIMAL(14, 2))) b FROM range(160), range(1, 40, 2) AS t(k) GROUP BY k;
SELECT g, avg(CAST(d AS DECIMAL(18, 2))), avg(CAST(d AS DECIMAL(28, 13))) FROM VALUES (1, 99999999999.99), (2, 100000000000.01), (2, 0.01), (3, -9999999999999999.99), (3, 0.02), (3, 0.03), (4, 999.99) AS t(g, d) GROUP BY g;
SELECT g, sum(x), avg(x) FROM odd GROUP BY g;
SELECT sum(n), try_sum(n), avg(n) FROM VALUES (9223372036854775807), (5) AS t(n);
SELECT g, sum(n), try_sum(n), avg(n), try_avg(n) FROM VALUES (1, 99999999999999999999999999999999999999), (1, 99999999999999999999999999999999999999), (2, 99999999999999999999999999999999999999), (2, 1), (3, 99999999999999999999999999999999999999), (3, -99999999999999999999999999999999999999), (3, 6), (4, 8), (5, NULL) AS t(g, n) GROUP BY g;
SELECT g, sum(n) OVER (ORDER BY g) FROM VALUES (1, 5), (2, -99999999999999999999999999999999999999), (3, -99999999999999999999999999999999999999) AS t(g, n);
SELECT sum(p), avg(p), sum(t), avg(t), avg(-t), typeof(sum(t)), typeof(avg(t)) FROM VALUES (INTERVAL 1 MONTH, INTERVAL '0.000001' SECOND), (INTERVAL 2 MONTH, INTERVAL '0.000002' SECOND), (NULL, NULL) AS t(p, t);
SELECT try_sum(p), try_avg(p) FROM VALUES (INTERVAL 2000000000 MONTH), (INTERVAL 2000000000 MONTH) AS t(p);
SELECT sum(p) FROM VALUES (INTERVAL 2000000000 MONTH), (INTERVAL 2000000000 MONTH) AS t(p);
SELECT sum(b) FROM m;
SELECT avg(DATE'2001-02-03');

-- Extremes and picks
SELECT g, min(n), max(d), min(s), max(b), max_by(s, x), min_by(s, x), min_by(n, s) FROM m GROUP BY g;
SELECT g, min(x), max(x) FROM odd WHERE g < 6 GROUP BY g;
SELECT min(a), max(a), min(struct(a, n)), max_by(n, a), min_by(a, n) FROM VALUES (array(1, NULL), 1), (array(1, 2), 2), (NULL, 3), (array(1, NULL, 0), 4) AS t(a, n);
SELECT g, max_by(s, x, 2), min_by(s, x, 5), min_by(d, array(x), 1) FROM m GROUP BY g;
SELECT max_by(s, x, 0) FROM m;
SELECT max(map(1, 2));
SELECT max_by(1, map(1, 2));
SELECT first(s), first(s, true), last(s), last(s, true), last_value(s) IGNORE NULLS, any_value(s) IGNORE NULLS, first_value(s, false) FROM (SELECT /*+ COALESCE(1) */ * FROM VALUES (NULL), ('a'), ('b'), (NULL) AS t(s));
SELECT first(n), last(s), any_value(d) FROM m WHERE g > 5;
SELECT first(n, b) FROM m;

-- Conditions and bits
SELECT g, bool_and(b), every(b), bool_or(b), any(b), some(b), bit_and(n), bit_or(n), bit_xor(n), bit_xor(DISTINCT n), bit_or(CAST(n AS TINYINT)) FROM m GROUP BY g;
SELECT bool_and(NULL), bit_or(NULL);
SELECT bit_and(d) FROM m;

-- Statistics
SELECT g, var_pop(x), var_samp(x), variance(n), stddev_pop(d), stddev(x), std(n), stddev_samp(DISTINCT n), skewness(x), kurtosis(x) FROM m GROUP BY g;
SELECT g, var_pop(x), stddev(x), skewness(x), kurtosis(x), corr(x, x), covar_pop(x, x), covar_samp(x, x), regr_slope(x, x), regr_r2(x, x), regr_sxx(x, x) FROM odd GROUP BY g;
SELECT var_pop(id), stddev(id), skewness(id * id), kurtosis(id), corr(id, id % 7), covar_samp(id, -id) FROM range(200);
SELECT var_pop(x) FROM VALUES (300000011D), (300000012D), (300000014D), (300000015D) AS t(x);
SELECT round(skewness(x), 5), round(kurtosis(x), 5) FROM VALUES (1000000001D), (1000000002D), (1000000008D) AS t(x);
SELECT g, regr_count(x, n), regr_avgx(x, d), regr_avgy(n, x), regr_sxx(x, n), regr_syy(x, n), regr_sxy(x, n), regr_slope(x, n), regr_intercept(x, n), regr_r2(x, n), corr(x, n), covar_pop(x, n), covar_samp(x, n) FROM m GROUP BY g;
SELECT regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), regr_syy(y, x), regr_r2(y, x), regr_r2(x, y), corr(y, x), regr_intercept(y, x) FROM VALUES (3, 1), (3, 2), (NULL, 50), (70, NULL) AS t(y, x);
SELECT corr(DISTINCT y, x), covar_samp(DISTINCT y, x), regr_intercept(DISTINCT y, x), regr_count(DISTINCT y, x) FROM VALUES (1, 1), (1, 1), (1, 2), (5, 2), (5, NULL) AS t(y, x);
SELECT regr_count(x, n), regr_sxx(x, n), corr(x, n), covar_samp(x, n), var_pop(x), kurtosis(x) FROM m WHERE g > 5;
SELECT stddev(b) FROM m;

-- Lists and sets
SELECT g, sort_array(collect_list(n)), sort_array(array_agg(d)), collect_set(n), size(collect_list(s) RESPECT NULLS), collect_set(n) RESPECT NULLS, collect_set(b) FROM m GROUP BY g;
SELECT collect_list(n), collect_set(s), collect_list(NULL), collect_union(array(n)) FROM m WHERE g > 5;
SELECT collect_set(n), collect_set(n * 3000000000), collect_set(CAST(n AS DOUBLE)), collect_set(CAST(n AS FLOAT)), collect_set(CAST(n AS STRING)), collect_set(DATE'2020-01-01' + n) FROM VALUES (6), (200), (3), (18), (1), (-5), (34), (2) AS t(n);
SELECT collect_set(id * 7) FROM range(0, 12, 1, 1);
SELECT g, collect_set(x) FROM odd WHERE g IN (1, 6) GROUP BY g;
SELECT collect_union(a), collect_union(a) RESPECT NULLS FROM VALUES (array(3, NULL)), (NULL), (array(1, 3)) AS t(a);
SELECT collect_list(id) = sort_array(collect_list(id), false) sorted, first(id), last(id), substr(listagg(id, ' '), 1, 20) FROM (SELECT /*+ COALESCE(1) */ id FROM (SELECT id FROM range(400000) ORDER BY id DESC));
SELECT g, collect_list(s), first(s), last(s, true), listagg(s), collect_set(n) FROM (SELECT * FROM m ORDER BY x DESC) GROUP BY g;
SELECT collect_set(map(1, 2));
SELECT g, listagg(s, '; ') WITHIN GROUP (ORDER BY x DESC), string_agg(n) WITHIN GROUP (ORDER BY s NULLS LAST), listagg(DISTINCT n, 0) WITHIN GROUP (ORDER BY n DESC) FROM m GROUP BY g;
SELECT listagg(DISTINCT n, ',') WITHIN GROUP (ORDER BY n), listagg(NULL), string_agg('a', NULL) FROM VALUES (10), (9), (10), (NULL) AS t(n);
SELECT hex(listagg(v, X'00') WITHIN GROUP (ORDER BY v DESC)), hex(listagg(DISTINCT v) WITHIN GROUP (ORDER BY v)) FROM VALUES (X'FF'), (X'01'), (X'FF'), (NULL) AS t(v);
SELECT listagg(DISTINCT s) WITHIN GROUP (ORDER BY n) FROM m;
SELECT listagg(s, X'00') FROM m;
SELECT listagg(s, s) FROM m;

-- Modes and percentiles
SELECT g, mode(n), mode(s, true), mode() WITHIN GROUP (ORDER BY x DESC), mode() WITHIN GROUP (ORDER BY d), mode(array(n), false) FROM m GROUP BY g;
SELECT g, mode(x, true) FROM odd GROUP BY g;
SELECT mode() FROM m;
SELECT mode(DISTINCT n) FROM m;
SELECT mode(n) WITHIN GROUP (ORDER BY n) FROM m;
SELECT g, median(n), median(d), percentile(x, 0.3), percentile(x, array(0, 0.3, 0.9, 1)), percentile(DISTINCT n, 0.5), percentile(x, array(0.2, 0.6), abs(n)) FROM m GROUP BY g;
SELECT g, percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC), percentile_disc(0.4) WITHIN GROUP (ORDER BY d), percentile_disc(array(0, 0.5, 1)) WITHIN GROUP (ORDER BY x DESC) FROM m GROUP BY g;
SELECT g, median(x), percentile(x, 0.2), percentile_approx(x, 0.9) FROM odd WHERE g < 6 GROUP BY g;
SELECT percentile_disc(0.07) WITHIN GROUP (ORDER BY id), percentile_approx(id, 0.07), approx_percentile(id, array(0.01, 0.99), 20) FROM range(100);
SELECT DISTINCT percentile_disc(0.07) WITHIN GROUP (ORDER BY id) OVER () a, percentile_disc(array(0, 0.07, 1)) WITHIN GROUP (ORDER BY id DESC) OVER () b, median(id) OVER () c, percentile_cont(0.2) WITHIN GROUP (ORDER BY id DESC) OVER () d FROM range(100);
SELECT median(p), percentile(-t, 0.9), percentile_approx(t, 0.5), typeof(median(p)) FROM VALUES (INTERVAL 0 YEAR, INTERVAL 1 DAY), (INTERVAL 1 YEAR, INTERVAL 2 DAY) AS t(p, t);
SELECT g, percentile_approx(n, 0.7), approx_percentile(d, array(0.1, 0.5)), percentile_approx(DATE'2020-01-01' + n, 1), percentile_approx(CAST(n AS STRING), 0.5, 100) FROM m GROUP BY g;
SELECT percentile_approx(9007199254740995, 0.5), percentile(1, array()), percentile(1, 0.5, 0), median(NULL);
SELECT percentile(n, 1.1) FROM m;
SELECT percentile(n, NULL) FROM m;
SELECT percentile(n, x) FROM m;
SELECT percentile(x, 0.5, n) FROM m;
SELECT percentile_approx(n, 0.5, 0) FROM m;
SELECT percentile_cont(0.5) FROM m;
SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY n, x) FROM m;
SELECT median(DATE'2001-02-03');

-- Histograms, bitmaps and vectors
SELECT g, histogram_numeric(n, 2), histogram_numeric(d, 3), histogram_numeric(DATE'2020-01-01' + n, 4) FROM m GROUP BY g;
SELECT histogram_numeric(id, 4), histogram_numeric(CAST(id * id AS DOUBLE), 3) FROM range(0, 20, 1, 1);
SELECT histogram_numeric(n, 1) FROM m;
SELECT n, bitmap_bucket_number(n), bitmap_bit_position(n) FROM VALUES (0), (1), (-3), (32768), (32769), (-32768), (-9223372036854775808), (NULL) AS t(n);
SELECT g, bitmap_count(bitmap_construct_agg(abs(n))), substr(hex(bitmap_construct_agg(abs(n))), 1, 6) FROM m GROUP BY g;
SELECT substr(hex(bitmap_or_agg(v)), 1, 6), substr(hex(bitmap_and_agg(v)), 1, 6), length(bitmap_or_agg(v)), bitmap_count(X'') FROM VALUES (X'0CFF'), (X'0A'), (NULL) AS t(v);
SELECT bitmap_construct_agg(n) FROM m;
SELECT vector_sum(v), vector_avg(v) FROM VALUES (array(1F, 0.5F)), (NULL), (array(9F, NULL)), (array(2F, 4F)) AS t(v);
SELECT vector_sum(v) FROM VALUES (array(1F, 0.5F)), (array(1F)) AS t(v);

SET spark.sql.ansi.enabled=true;
SELECT sum(n), avg(n), sum(d), avg(d), corr(g, 1), bool_and('true'), count_if('no') FROM m;
SELECT sum(n) FROM VALUES (9223372036854775807), (5) AS t(n);
SELECT try_sum(n) FROM VALUES (9223372036854775807), (5) AS t(n);
SELECT sum(n) FROM VALUES (99999999999999999999999999999999999999), (5) AS t(n);
SELECT avg(n) FROM VALUES (99999999999999999999999999999999999999), (5) AS t(n);
SELECT sum(s) FROM m;
SELECT n, approx_count_distinct(id), approx_count_distinct(concat('k', id)), approx_count_distinct(id / 3, 0.03), approx_count_distinct(id, 0.3), approx_count_distinct(id * 1.5, 0.1) FROM VALUES (30), (350), (700), (1500), (2400), (20000) AS t(n) JOIN range(20000) ON id < n GROUP BY n;
