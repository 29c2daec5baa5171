CREATE DATABASE golden_databases__Farm COMMENT 'Hives and honey' WITH DBPROPERTIES (region = 'north', 'keeper' = 'ada');
CREATE DATABASE golden_databases__farm;
CREATE SCHEMA IF NOT EXISTS golden_databases__farm;
CREATE NAMESPACE spark_catalog.golden_databases__shop;
CREATE DATABASE global_temp;
CREATE DATABASE `golden_databases__a/b`;
CREATE DATABASE golden_databases__a.b;
CREATE DATABASE golden_databases__c WITH DBPROPERTIES (owner = 'bob');
CREATE DATABASE golden_databases__c LOCATION '';

SHOW DATABASES LIKE 'golden_databases__*';
SHOW SCHEMAS IN spark_catalog LIKE 'GOLDEN_DATABASES__F.RM|default';
SHOW DATABASES LIKE 'golden_databases%';
SHOW NAMESPACES IN golden_databases__farm;
SHOW NAMESPACES IN golden_databases__absent;
SHOW CATALOGS;
SHOW CATALOGS LIKE 'hive*';
-- @columns-only
DESCRIBE DATABASE EXTENDED golden_databases__farm;
DESCRIBE DATABASE golden_databases__absent;

USE spark_catalog.golden_databases__farm;
SHOW CURRENT NAMESPACE;
USE spark_catalog;
SELECT current_database();
USE golden_databases__absent;
USE global_temp;
USE golden_databases__farm.inner;
CREATE TABLE hives (id INT);
CREATE VIEW every_hive AS SELECT id FROM hives;
USE golden_databases;
SHOW TABLES IN golden_databases__farm;
SELECT * FROM hives;
SELECT * FROM spark_catalog.golden_databases__farm.hives;
SELECT * FROM elsewhere.golden_databases__farm.hives;

DROP DATABASE golden_databases__farm;
DROP DATABASE golden_databases__farm CASCADE;
DROP DATABASE golden_databases__farm;
DROP DATABASE IF EXISTS golden_databases__farm;
DROP SCHEMA golden_databases__shop RESTRICT;
DROP DATABASE default;
SHOW DATABASES LIKE 'golden_databases__*';
