CREATE TEMPORARY VIEW ints AS SELECT * FROM VALUES (17, 5), (-17, 5), (17, -5), (-17, -5), (2147483647, 2), (-2147483648, -1), (-2147483647, -2147483648), (9, 0), (NULL, 0), (3, NULL) AS t(a, b);
CREATE TEMPORARY VIEW doubles AS SELECT * FROM VALUES (0D), (-0.0D), (1D), (-1D), (0.5D), (-2.5D), (3.5D), (2.675D), (1.005D), (-0.004D), (0.49999999999999994D), (1e17D), (-1e300D), (double('NaN')), (double('inf')), (double('-inf')), (NULL) AS t(x);
CREATE TEMPORARY VIEW money AS SELECT * FROM VALUES (99.95, 0.007), (-12.25, 3.000), (0.05, -8.000), (-0.01, 64.000), (7.50, 0.000), (NULL, 0.000) AS t(a, b);

-- Rounding goes by the digits that a double prints as.
SELECT x, string(round(x)), round(x, 2), string(bround(x)), bround(x, 2), round(x, -1), round(x, 30), string(rint(x)) FROM doubles;
SELECT x, floor(x), ceil(x), ceiling(x), floor(x, 1), ceil(x, -1), round(float(x), 2) FROM doubles;
SELECT round(a), round(a, 1), bround(a, 1), round(a, 6), round(a, -1), round(a, -50), round(a, NULL) FROM money;
SELECT floor(a), ceil(a), floor(a, 1), ceil(a, 1), floor(a, -2), ceil(a, -4), floor(a, 9) FROM money;
SELECT round(a, -1), bround(a - 2, -1), round(a, 3), round(a, -40), floor(a), ceil(a, -1), floor(a, 2) FROM ints;
SELECT round('6.5'), floor('6.5'), floor('6.55', 1), round(6.55, '1'), round(NULL), ceil(NULL), floor(6BD);
SELECT round(a, b) FROM ints;
SELECT ceil(a, b) FROM ints;
SELECT floor(6.5, NULL);
SELECT floor(6.5, 1L);
SELECT ceil(false);
SELECT round(99999999999999999999999999999999999999, -2);

-- Outside its domain a function gives NaN or null.
SELECT x, sqrt(x), cbrt(x), exp(x), expm1(x), pow(x, 0.5), power(-1, x), power(0, x), hypot(x, 2) FROM doubles;
SELECT x, ln(x), log(x), log2(x), log10(x), log1p(x), log(x, 9), log(3, x) FROM doubles;
SELECT x, sin(x), cos(x), tan(x), cot(x), sec(x), csc(x), degrees(x), radians(x) FROM doubles;
SELECT x, asin(x), acos(x), atan(x), atan2(x, -1), atan2(0, x) FROM doubles;
SELECT x, sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x) FROM doubles;
SELECT e(), pi(), sqrt('49'), sqrt(NULL);
SELECT sqrt(false);
SELECT factorial(0), factorial(20), factorial(21), factorial(-2), factorial(4.9);
SELECT x, width_bucket(x, -1, 3, 8), width_bucket(x, 3, -1, 8), width_bucket(1, x, 3, 8), width_bucket(x, 0, 1, 0) FROM doubles;
SELECT width_bucket(INTERVAL 7 HOUR, INTERVAL 0 DAY, INTERVAL 1 DAY, 4);
SELECT width_bucket(7, INTERVAL 0 DAY, INTERVAL 1 DAY, 4);

-- Other bases.
SELECT bin(a), hex(a), conv(a, 10, 36), conv(a, 10, -16), conv(a, 8, 2) FROM ints;
SELECT s, conv(s, 16, 10), conv(s, 16, -10), conv(s, 37, 10), hex(s), hex(unhex(s)) FROM VALUES (''), (' 2a '), ('-2a'), ('abc'), ('7x7'), ('é'), ('-'), ('123456789abcdef012'), ('-8000000000000002') AS t(s);
SELECT hex(10.9), hex(false), hex(X'00ff'), bin('6');

-- Seeded sequences are those of Spark's first partition.
SELECT id, rand(11), random(-4L), randn(11), rand(NULL), uniform(3, 30, 11), randstr(6, 11), uuid(11) FROM range(0, 5, 1, 1);
SELECT uniform(1.0, 50.00, 8), uniform(2Y, 90S, 8), uniform(2F, 9, 8), uniform(-20, -3, 8);
SELECT sum(id * int(r * 50)), sum(id - m) FROM (SELECT id, rand(9) AS r, monotonically_increasing_id() AS m FROM range(0, 300000, 1, 1));
SELECT sum(id) FROM range(0, 300000, 1, 1) WHERE rand(6) < 0.25;
SELECT id FROM range(0, 300000, 1, 1) ORDER BY rand(6) LIMIT 4;
SELECT int(rand(6) * 3) AS k, sum(id) FROM range(0, 300000, 1, 1) GROUP BY 1;
SELECT sum(n * 2147483647), sum(int(r * 50) * n) FROM (SELECT int(id) AS n, rand(6) AS r FROM range(0, 5000, 1, 1));
SELECT count(DISTINCT a), count(DISTINCT b), count(DISTINCT c), count(DISTINCT d) FROM (SELECT rand() AS a, randn() AS b, uuid() AS c, randstr(16) AS d FROM range(500));
SELECT rand() = rand(), spark_partition_id(), split(version(), ' ')[0];
SELECT rand(a) FROM ints;
SELECT rand(2.5);
SELECT uniform(a, 9) FROM ints;
SELECT randstr(-3);

-- Casts by name, and failing on purpose.
SELECT tinyint(300), smallint('41'), int(-6.9), bigint(true), float('2.5'), double(3), decimal(6.5), boolean('no');
SELECT string(array(6)), binary('wax'), date('2023-04-05 06:07'), timestamp('2023-04-05');
SELECT int(array(6));
SELECT assert_true(a <> 4), assert_true(a <> 4, 'four') FROM ints WHERE a > 10;
SELECT count(*) FROM ints WHERE assert_true(a > 0) IS NULL;
SELECT assert_true(NULL);
SELECT if(b = 77, raise_error('odd'), b) FROM ints;
SELECT if(b = 5, raise_error('odd'), b) FROM ints;
-- @refused
SELECT input_file_name();

SET spark.sql.ansi.enabled=true;
SELECT round(a, -1) FROM ints;
SELECT ceil(x) FROM doubles;
SELECT ceil(9223372036854775808D);
SELECT floor(-9223372036854775808D), floor(double('NaN'));
SELECT conv('123456789abcdef012', 16, 10);
SELECT tinyint(300);
