-- A BIGINT meets a decimal in 64 bits first, and in 128 if that overflows.
CREATE TEMPORARY VIEW n AS SELECT * FROM VALUES
  (1, 3L), (1, -7L), (1, NULL), (2, 99999999999999999L), (3, 999999999999999999L), (4, 1000000000000000000L),
  (5, 9223372036854775807L), (5, -9223372036854775808L) AS t(k, b);
SELECT sum(b * 2.50), sum(b + 0.5), min(1.125 - b), max(b * -0.01) FROM n WHERE k = 1;
SELECT sum(b * 2.50), sum(b + 0.5), min(1.125 - b), max(b * -0.01) FROM n WHERE k = 2;
SELECT sum(b * 1BD), sum(b + 1BD) FROM n WHERE k = 3;
SELECT sum(b * 1BD), sum(b - 1BD) FROM n WHERE k = 4;
SELECT k, sum(b * 2.50), max(b + 0.123456789012345678), min(b * 0.123456789012345678) FROM n GROUP BY k;
SELECT b, b * 2.50 AS x, try_multiply(b, 2.50), try_add(b, 0.5), CAST(b AS DECIMAL(25, 0)) * 3.0 FROM n ORDER BY x;
SELECT b, b * 99999999999999999999999999999.5 AS x FROM n ORDER BY b;
SELECT k FROM n GROUP BY k HAVING sum(b * 2.50) > 100;
SELECT b * 2.50 AS x FROM n WHERE k = 1 UNION SELECT 123456789012345678901.25 ORDER BY x;
SELECT k, try_sum(b * 2.50), try_add(sum(b * 2.50), 1), sum(b * 2.50) / 3, -sum(b * 0.5) FROM n GROUP BY k;
SELECT sum(b * 2.50) FROM n WHERE k = 9;
SET spark.sql.ansi.enabled=true;
SELECT k, sum(b * 2.50), max(b + 0.5) FROM n GROUP BY k;
