-- A view keeps the settings that it was made under.
CREATE VIEW lenient AS SELECT CAST('x' AS INT) AS n, "text" AS quoted;
CREATE TEMPORARY VIEW in_utc AS SELECT CAST(CAST(0 AS TIMESTAMP) AS STRING) AS epoch;
SET spark.sql.ansi.enabled=true;
SET spark.sql.ansi.doubleQuotedIdentifiers=true;
SET TIME ZONE 'Asia/Tokyo';
SELECT * FROM lenient;
SELECT epoch, CAST(CAST(0 AS TIMESTAMP) AS STRING) AS here FROM in_utc;
CREATE VIEW strict AS SELECT CAST(word AS INT) AS n FROM VALUES ('x') AS words (word);
SET spark.sql.ansi.enabled=false;
SELECT * FROM strict;
