-- Comments pass through a query, and each schema mode meets a table that has changed.
CREATE TABLE hives (id INT COMMENT 'tag', frames STRING) USING parquet;
CREATE VIEW casts (tag, size) AS SELECT id, frames FROM hives;
CREATE VIEW bound WITH SCHEMA BINDING AS SELECT * FROM hives;
CREATE VIEW typed WITH SCHEMA TYPE EVOLUTION AS SELECT * FROM hives;
CREATE VIEW free WITH SCHEMA EVOLUTION AS SELECT * FROM hives;
DESCRIBE casts;
DESCRIBE QUERY SELECT id AS tag, id + 1 AS next FROM hives;
DROP TABLE hives;
CREATE TABLE hives USING parquet AS SELECT '5' AS id, 6 AS frames, DATE'2024-05-01' AS seen;
SELECT * FROM casts;
SELECT * FROM bound;
SELECT * FROM typed;
SELECT * FROM free;
DESCRIBE typed;
DESCRIBE free;
ALTER VIEW bound WITH SCHEMA COMPENSATION;
SELECT * FROM bound;
ALTER VIEW bound AS SELECT seen FROM hives;
ALTER TABLE bound RENAME TO visits;
ALTER VIEW bound RENAME TO visits;
SELECT * FROM visits;

-- Columns and statistics.
ALTER TABLE hives ADD COLUMNS (weight DECIMAL(5,2) COMMENT 'kg');
ALTER TABLE hives ADD COLUMNS (ID INT);
ALTER TABLE hives ALTER COLUMN seen COMMENT 'last visit';
ALTER TABLE hives RENAME TO colonies;
SELECT * FROM colonies;
ANALYZE TABLE colonies COMPUTE STATISTICS FOR ALL COLUMNS;
DESCRIBE EXTENDED colonies id;
DESCRIBE EXTENDED colonies seen;
DESCRIBE EXTENDED colonies weight;
INSERT INTO colonies VALUES ('7', 8, NULL, 1.5);
DESCRIBE EXTENDED colonies seen;

-- Partitions.
CREATE TABLE yields (kg INT, year INT, site STRING) USING parquet PARTITIONED BY (year, site);
ALTER TABLE yields ADD PARTITION (year = 1, site = 'a/b') PARTITION (year = 2, site = 'hill');
ALTER TABLE yields ADD PARTITION (year = 2, site = 'hill');
ALTER TABLE yields PARTITION (year = 2, site = 'hill') RENAME TO PARTITION (year = 3, site = 'dale');
SHOW PARTITIONS yields;
ALTER TABLE yields DROP PARTITION (year = 1);
ALTER TABLE yields DROP PARTITION (year = 9, site = 'none');
SHOW PARTITIONS yields;
MSCK REPAIR TABLE colonies;
