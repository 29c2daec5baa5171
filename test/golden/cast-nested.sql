SELECT CAST(v AS ARRAY<INT>) AS i, TRY_CAST(v AS ARRAY<INT>) AS t, CAST(v AS ARRAY<DATE>) AS d, CAST(v AS STRING) AS s
FROM VALUES (array('1', '2.5', '2024', NULL)), (array()), (NULL) AS t(v);
SELECT CAST(v AS ARRAY<ARRAY<TINYINT>>) AS b, CAST(v AS ARRAY<STRING>) AS s FROM VALUES (array(array(1.9, 300), NULL)) AS t(v);
SELECT v, CAST(v AS MAP<STRING, INT>) AS m, CAST(v AS MAP<BIGINT, DOUBLE>) AS w, CAST(v AS STRING) AS s
FROM VALUES (map(9, 1.5, 10, NULL)), (NULL) AS t(v);
SELECT v, CAST(v AS STRUCT<x: STRING, y: ARRAY<BOOLEAN>>) AS r, CAST(v AS STRING) AS s
FROM VALUES (named_struct('a', DATE '2024-01-31', 'b', array(0, 2))), (named_struct('a', NULL, 'b', NULL)), (NULL) AS t(v);
SELECT CAST(array() AS ARRAY<STRUCT<a: INT>>) AS a, CAST(map() AS MAP<STRING, DATE>) AS m, CAST(NULL AS MAP<INT, INT>) AS n;
SELECT array(1e10F) AS f, array(0.00000001) AS n, array('say "hi"') AS s, array(X'41') AS b, array(INTERVAL 1 DAY) AS i;
SELECT CAST(map('1', 1) AS MAP<INT, INT>);
SELECT CAST(struct(1, 2) AS STRUCT<a: INT>);
SELECT CAST(array(1) AS INT);
