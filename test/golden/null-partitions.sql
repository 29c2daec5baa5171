-- Spark shows this partition's value as Hive's name for it, yet these conditions take it for null.
SET hive.exec.dynamic.partition.mode=nonstrict;
CREATE TABLE h (a INT) PARTITIONED BY (p STRING) STORED AS TEXTFILE;
INSERT INTO h VALUES (1, NULL), (2, 'x');
SHOW PARTITIONS h;
SELECT a FROM h WHERE p IS NULL;
SELECT a FROM h WHERE p <> 'y';
SELECT a FROM h WHERE p = '__HIVE_DEFAULT_PARTITION__';
SELECT a FROM h WHERE length(p) > a - 2;
SELECT a FROM (SELECT a, upper(p) AS u FROM h) WHERE u IS NULL;
SELECT a FROM (SELECT * FROM h UNION ALL SELECT 3, 'y') WHERE p IS NULL;
SELECT a FROM (SELECT *, rank() OVER (PARTITION BY p ORDER BY a) FROM h) WHERE p IS NULL;
WITH w AS (SELECT * FROM h) SELECT a FROM w WHERE p IS NULL;
SELECT l.a FROM h l JOIN h r ON l.p = r.p;
