CREATE TABLE bees (id INT, job STRING) USING parquet;
INSERT INTO bees VALUES (1, 'queen'), (2, 'worker'), (3, 'worker');

CREATE VIEW Workers (number COMMENT 'from 1', job) COMMENT 'They fly' AS SELECT id, job FROM bees WHERE job = 'worker';
SELECT golden_views.workers.number, job FROM workers;
DESCRIBE workers;
-- @columns-only
SHOW CREATE TABLE workers;
CREATE VIEW workers AS SELECT 1 AS one;
CREATE VIEW IF NOT EXISTS workers AS SELECT 1 AS one;
CREATE VIEW counted AS SELECT count(*) AS n FROM workers;
CREATE OR REPLACE VIEW workers AS SELECT id AS number FROM bees;
SELECT * FROM counted;
CREATE OR REPLACE VIEW workers AS SELECT n AS number FROM counted;
CREATE OR REPLACE VIEW workers AS SELECT (SELECT max(number) FROM workers) AS number;
CREATE OR REPLACE VIEW workers AS WITH workers AS (SELECT 7 AS number) SELECT * FROM workers;
SELECT * FROM workers;
CREATE OR REPLACE VIEW bees AS SELECT 1 AS one;
CREATE VIEW v (a) AS SELECT 1 AS one, 2 AS two;
CREATE VIEW v (a, b) AS SELECT 1 AS one;
CREATE VIEW v AS SELECT id, id FROM bees;
CREATE VIEW v AS SELECT id + 1 FROM bees;
CREATE VIEW v AS SELECT absent FROM bees;
CREATE VIEW plain AS SELECT 5, CAST(id AS STRING), explode(array(job)) FROM bees;
SELECT * FROM plain;
CREATE VIEW twins (a, b) AS SELECT 1 AS same, 2 AS same;
SELECT * FROM twins;
TRUNCATE TABLE workers;
SHOW PARTITIONS workers;
DESCRIBE workers PARTITION (a = 1);
CREATE VIEW ids AS SELECT id FROM bees;
CREATE TABLE from_view LIKE ids;
SHOW CREATE TABLE from_view;

-- A view reads what its names meant when it was made.
CREATE VIEW everyone AS SELECT * FROM bees;
CREATE TEMPORARY VIEW early AS SELECT count(*) AS n FROM bees;
CREATE TEMPORARY VIEW bees AS SELECT 9 AS id;
SELECT * FROM bees;
SELECT count(*) FROM golden_views.bees;
SELECT count(*) FROM everyone;
SELECT * FROM early;
DROP TABLE bees;
USE default;
SELECT count(*) FROM golden_views.everyone;
SELECT * FROM early;
USE golden_views;

-- Its columns stay when the table's change.
DROP TABLE bees;
SELECT * FROM everyone;
CREATE TABLE bees USING parquet AS SELECT 'drone' AS job, true AS extra, 4S AS id;
SELECT * FROM everyone;

-- Temporary views
CREATE TEMP VIEW Notes (n COMMENT 'a count') AS SELECT 1 + 1;
CREATE TEMP VIEW notes AS SELECT 3;
CREATE TEMP VIEW doubled AS SELECT n * 2 FROM notes;
CREATE OR REPLACE TEMP VIEW notes AS SELECT 10 AS n;
SELECT * FROM doubled;
CREATE OR REPLACE TEMP VIEW notes AS SELECT * FROM doubled;
CREATE VIEW v AS SELECT * FROM notes;
CREATE VIEW v AS SELECT 1 AS one WHERE EXISTS (SELECT * FROM notes);
CREATE TEMP VIEW `odd name` (id INT) USING parquet;
SELECT * FROM `odd name`;
DESCRIBE EXTENDED notes;
SHOW CREATE TABLE notes;
SHOW TBLPROPERTIES notes;
SHOW TABLES;
SHOW VIEWS;
SHOW VIEWS IN golden_views LIKE '*o*s';
CREATE GLOBAL TEMPORARY VIEW golden_views_shared AS SELECT 1 AS one;
SELECT global_temp.golden_views_shared.one FROM GLOBAL_TEMP.golden_views_shared;
SELECT * FROM golden_views_shared;
CREATE VIEW v AS SELECT * FROM global_temp.golden_views_shared;
SHOW TABLES IN global_temp LIKE 'golden_views*|notes';
DROP VIEW global_temp.golden_views_shared;
DROP VIEW global_temp.golden_views_shared;
DROP VIEW notes;
SELECT * FROM doubled;
DROP TABLE counted;
DROP VIEW IF EXISTS counted;
