CREATE TABLE Harvest (Hive INT COMMENT 'the hive''s number', grade VARCHAR(5), notes STRUCT<By: STRING, `on day`: ARRAY<DATE>>)
COMMENT 'Honey taken' PARTITIONED BY (Site STRING COMMENT 'where', year INT)
ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' TBLPROPERTIES (keeper = 'ada', api_token = 'abc');
CREATE TABLE jars (id BIGINT NOT NULL, filled DATE, label CHAR(3), tags MAP<STRING, DECIMAL(5,2)> COMMENT 'a\\b')
USING parquet OPTIONS (compression 'gzip') PARTITIONED BY (filled) COMMENT 'On the shelf' TBLPROPERTIES (shelf = 2);
CREATE TABLE frames (id INT) STORED AS PARQUET;
CREATE TABLE readings (taken TIMESTAMP_NTZ, lasted INTERVAL DAY) USING parquet;
CREATE TABLE visits (who STRING, n INT) USING hive OPTIONS (fileFormat 'textfile', fieldDelim '|');

DESCRIBE harvest;
DESCRIBE TABLE jars;
DESC readings;
-- @columns-only
DESCRIBE FORMATTED harvest;
DESCRIBE harvest HIVE;
DESCRIBE EXTENDED harvest harvest.grade;
DESCRIBE harvest absent;
DESCRIBE harvest notes.by;
DESCRIBE QUERY SELECT grade, 1.5 AS weight FROM harvest;
DESCRIBE absent;
SHOW COLUMNS IN harvest;
SHOW COLUMNS FROM jars IN golden_tables;
SHOW COLUMNS IN golden_tables.jars IN default;
SHOW TABLES;
SHOW TABLES LIKE '*R*S|visit[st]';
SHOW TABLES IN golden_tables__absent;
-- @columns-only
SHOW TABLE EXTENDED LIKE '*';
SHOW TBLPROPERTIES jars;
SHOW TBLPROPERTIES harvest ('keeper');
SHOW TBLPROPERTIES harvest ('api_token');
SHOW TBLPROPERTIES harvest ('option.field.delim');
SHOW TBLPROPERTIES visits ('option.field.delim');
SHOW TBLPROPERTIES harvest ('comment');
SHOW CREATE TABLE jars;
SHOW CREATE TABLE readings;
SHOW CREATE TABLE jars AS SERDE;

-- Partitions
INSERT INTO harvest PARTITION (site = 'north/field', year = 2024) VALUES (1, 'a', NULL);
INSERT INTO harvest PARTITION (site = 'south', year = 2024) VALUES (2, 'b', NULL);
INSERT INTO harvest PARTITION (site = 'south', year = 2025) VALUES (3, 'c', NULL);
INSERT INTO jars VALUES (1, 'abc', NULL, DATE '2024-06-01'), (2, 'de', NULL, NULL);
SHOW PARTITIONS harvest;
SHOW PARTITIONS harvest PARTITION (year = 2024);
SHOW PARTITIONS harvest PARTITION (SITE = 'south', year = '2025');
SHOW PARTITIONS harvest PARTITION (site = 'west');
SHOW PARTITIONS harvest PARTITION (hive = 1);
SHOW PARTITIONS harvest PARTITION (site);
SHOW PARTITIONS jars;
SHOW PARTITIONS jars PARTITION (filled = DATE '2024-06-01');
SHOW PARTITIONS jars PARTITION (filled = NULL);
SHOW PARTITIONS frames;
DESCRIBE harvest PARTITION (site = 'south', year = 2025);
DESCRIBE harvest PARTITION (site = 'south', year = 1999);
DESCRIBE harvest PARTITION (site = 'south');
-- @columns-only
SHOW TABLE EXTENDED LIKE 'harvest' PARTITION (site = 'south', year = 2025);

-- AS SELECT and LIKE
CREATE TABLE totals AS SELECT grade, count(*) AS hives, max(hive) + 1 FROM harvest GROUP BY grade;
DESCRIBE totals;
SELECT * FROM totals;
CREATE TABLE IF NOT EXISTS totals AS SELECT 1 AS other;
SELECT count(*) FROM totals;
CREATE TABLE by_year USING parquet PARTITIONED BY (year) AS SELECT year, hive FROM harvest;
SELECT * FROM by_year;
SHOW PARTITIONS by_year;
CREATE TABLE nothing USING parquet AS SELECT 1 AS one WHERE false;
SELECT * FROM nothing;
CREATE TABLE more_jars LIKE jars;
SHOW CREATE TABLE more_jars;
SELECT * FROM more_jars;
CREATE TABLE more_frames LIKE frames USING json;
SHOW CREATE TABLE more_frames;
CREATE TABLE copy LIKE absent;

-- TRUNCATE, REFRESH and DROP
TRUNCATE TABLE harvest PARTITION (year = 2025);
SELECT hive FROM harvest;
TRUNCATE TABLE harvest PARTITION (site = 'west');
TRUNCATE TABLE harvest PARTITION (site = 'west', year = 2024);
TRUNCATE TABLE harvest;
SELECT count(*) FROM harvest;
SHOW PARTITIONS harvest;
TRUNCATE TABLE totals PARTITION (site = 'south');
TRUNCATE TABLE totals;
SELECT count(*) FROM totals;
REFRESH TABLE totals;
REFRESH TABLE absent;
DROP VIEW IF EXISTS totals;
DROP TABLE totals PURGE;
DROP TABLE totals;
DROP TABLE IF EXISTS totals;
DROP TABLE IF EXISTS golden_tables__absent.totals;

-- Mistakes
CREATE TABLE HARVEST (id INT);
CREATE TABLE golden_tables__absent.t (id INT);
CREATE TABLE `a/t` (id INT);
CREATE TABLE t (id INT, ID INT);
CREATE TABLE t (s ARRAY<STRUCT<a: INT, A: INT>>) USING parquet;
CREATE TABLE t (id INT) PARTITIONED BY (id INT);
CREATE TABLE t (id INT) USING parquet PARTITIONED BY (id);
CREATE TABLE t (id INT) USING parquet PARTITIONED BY (day);
CREATE TABLE t (id INT) PARTITIONED BY (days ARRAY<INT>);
CREATE TABLE t USING parquet;
CREATE EXTERNAL TABLE t (id INT);
CREATE TABLE t (id INT) USING papyrus;
CREATE TABLE t (id INT) STORED AS PAPYRUS;
CREATE TABLE t (id INT) ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' STORED AS PARQUET;
CREATE TABLE t (lasted INTERVAL DAY);
CREATE TABLE t (ids ARRAY<INT>) USING csv;
CREATE TABLE t (id INT) TBLPROPERTIES (provider = 'csv');
CREATE TABLE t (id INT) TBLPROPERTIES ('spark.sql.sources.schema' = '{}');
CREATE TABLE t (id INT) USING parquet OPTIONS (path 'a') LOCATION 'b';
CREATE TABLE t AS SELECT 1 AS id, 2 AS id;
SHOW TABLES LIKE 't';
