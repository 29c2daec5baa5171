CREATE TEMPORARY VIEW ints AS SELECT * FROM VALUES (17, 5), (-17, 5), (17, -5), (-17, -5), (2147483647, 2), (-2147483648, -1), (-2147483647, -2147483648), (9, 0), (NULL, 0), (3, NULL) AS t(a, b);
CREATE TEMPORARY VIEW longs AS SELECT * FROM VALUES (9223372036854775807L, 2L), (-9223372036854775808L, -1L), (-41L, 65L), (-9223372036854775807L, -9223372036854775808L), (6L, 0L) AS t(a, b);
CREATE TEMPORARY VIEW bytes AS SELECT * FROM VALUES (127Y, 2Y), (-128Y, -1Y), (-127Y, -128Y), (-9Y, 4Y) AS t(a, b);
CREATE TEMPORARY VIEW doubles AS SELECT * FROM VALUES (0D), (-0.0D), (1D), (-1D), (0.5D), (-2.5D), (3.5D), (2.675D), (1.005D), (-0.004D), (0.49999999999999994D), (1e17D), (-1e300D), (double('NaN')), (double('inf')), (double('-inf')), (NULL) AS t(x);
CREATE TEMPORARY VIEW money AS SELECT * FROM VALUES (99.95, 0.007), (-12.25, 3.000), (0.05, -8.000), (-0.01, 64.000), (7.50, 0.000), (NULL, 0.000) AS t(a, b);
CREATE TEMPORARY VIEW wide AS SELECT * FROM VALUES (CAST('8765432109876543210987654321.0123456789' AS DECIMAL(38,10)), CAST(0.7 AS DECIMAL(38,10))), (2, 3), (-2, 3), (-0.0000000001, 7), (5, 0) AS t(a, b);

-- Integers wrap, and a zero divisor gives null.
SELECT a + b, a - b, a * b, a / b, a div b, a % b, mod(a, b), pmod(a, b), -a, +a, negative(a), abs(a), sign(a) FROM ints;
SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b) FROM ints;
SELECT sum(a * b), sum(a + b) FROM ints;
SELECT a + b, a - b, a * b, a / b, a div b, a % b, mod(a, b), pmod(a, b), -a, +a, negative(a), abs(a), sign(a) FROM longs;
SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b) FROM longs;
SELECT sum(a * b), sum(a + b) FROM longs;
SELECT a + b, a - b, a * b, a / b, a div b, a % b, mod(a, b), pmod(a, b), -a, +a, negative(a), abs(a), sign(a) FROM bytes;
SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b) FROM bytes;
SELECT sum(a * b), sum(a + b) FROM bytes;

-- Floating point.
SELECT x, string(-x), string(abs(x)), string(signum(x)), x % 2, pmod(x, 2), pmod(x, -2), 3 / x, isnan(x), nanvl(x, 9) FROM doubles;
SELECT 3F + 2F, 3F / 2F, 3F * 2L, 3F + 0.5, pmod(-3.5F, 2F), nanvl(2F, NULL), nanvl(2F, 3), isnan('NaN');

-- Decimals, in forms that always fit and in those that may not.
SELECT a + b, a - b, a * b, a / b, a % b, pmod(a, b), a div b, try_divide(a, b), -a, abs(-a) FROM money;
SELECT sum(a + b), sum(a * b), sum(a / b), sum(a % b), sum(a + NULL) FROM money;
SELECT a + b, a - b, a * b, a / b, a % b, pmod(a, b), a div b, try_divide(a, b), -a, abs(-a) FROM wide;
SELECT sum(a + b), sum(a * b), sum(a / b), sum(a % b), sum(a + NULL) FROM wide;
SELECT sum(a / b), sum(a * b * b) FROM wide WHERE a < 10;
SELECT 2.5 * 4, 2.5 + 100L, 2.5 / 3Y, 1 / 3.0, 2 / 3.0, -2 / 3.0, 0.000001 / 2000000;
SELECT -(4.0 / 0), abs(4.0 / 0), 3 + 4.0 / 0, (4.0 / 0) % 3, round(4.0 / 0, 1), try_add(3, 4.0 / 0);
SELECT 99999999999999999999999999999999999999 + 5, 12345678901234567890123456789012345678 * 0.1;
SET spark.sql.decimalOperations.allowPrecisionLoss=false;
SELECT a + b, a * b, a / b, a % b FROM wide;
SET spark.sql.decimalOperations.allowPrecisionLoss=true;
CREATE TABLE amounts (x DECIMAL(6,2)) USING parquet;
INSERT INTO amounts VALUES (double('NaN')), (double('-inf')), (2.5D);
INSERT INTO amounts VALUES (1e9D);
SELECT * FROM amounts;

-- Text, NULL and intervals as operands.
SELECT '8' + 3, '8' / '5', -'8', abs('-8'), pmod('-8', 3), 'eight' * 2, try_add('eight', 2);
SELECT NULL + NULL, NULL div NULL, NULL % 2.5, -NULL, +NULL, abs(NULL), pmod(NULL, 3);
SELECT -INTERVAL 3 DAY, abs(INTERVAL -14 MONTH), sign(INTERVAL -2 HOUR), string(-make_interval(2, 1, 0, 5));
SELECT try_divide(INTERVAL 3 DAY, 0), try_add(DATE '2023-01-31', INTERVAL 1 MONTH), try_multiply(INTERVAL 2147483647 MONTH, 3);
SELECT -(INTERVAL -2147483648 MONTH);
SELECT -false;
SELECT true * true;
SELECT 8D div 3;
SELECT abs(make_interval(2));

SET spark.sql.ansi.enabled=true;
SELECT a + b FROM ints;
SELECT a * b FROM longs;
SELECT a + b FROM bytes;
SELECT a div b FROM longs WHERE b <> 0;
SELECT -a FROM ints;
SELECT abs(a) FROM bytes;
SELECT a / b FROM ints;
SELECT a % b FROM ints;
SELECT pmod(a, b) FROM ints;
SELECT a / b FROM money;
SELECT a % b FROM money;
SELECT a / b, a % b FROM money WHERE a IS NULL;
SELECT a + b, a * b FROM bytes WHERE b = 4;
SELECT a * a FROM wide;
SELECT '8' + 3, '8' * 0.5, 3F + 2, try_add('eight', 2), try_multiply(2147483647, 3);
SELECT '8' + '3';
