-- One value of each kind, as a client is sent it
SELECT true AS a, 1Y AS b, 2S AS c, 3 AS d, 9223372036854775807 AS e, CAST(0.1 AS FLOAT) AS f, 2.5D AS g, 1.50 AS h;
SELECT CAST('NaN' AS DOUBLE) AS a, CAST('-Infinity' AS DOUBLE) AS b, CAST('-0.0' AS DOUBLE) AS c;
SELECT 'naïve "q"' AS a, X'00ff' AS b, NULL AS c;
SELECT DATE '1969-07-20' AS a, TIMESTAMP '2001-02-03 04:05:06.70' AS b, TIMESTAMP_NTZ '2001-02-03 04:05:06' AS c;
SELECT INTERVAL '1-2' YEAR TO MONTH AS a, INTERVAL 36 HOURS AS b;
SELECT array(1L, NULL) AS a, map('k', 1.5) AS b, named_struct('x', 'y') AS c;

CREATE TABLE codes (fixed CHAR(3), bounded VARCHAR(5)) STORED AS PARQUET;
INSERT INTO codes VALUES ('a', 'b');
SELECT * FROM codes;
