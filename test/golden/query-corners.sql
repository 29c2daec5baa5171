CREATE TEMPORARY VIEW hives AS SELECT * FROM VALUES (1, '7'), (2, 'ash'), (3, NULL) AS t(id, name);
SELECT * FROM hives h, LATERAL (SELECT max(r.id + h.id) OVER (ORDER BY r.id) AS top FROM range(2) r);
SELECT * FROM hives, LATERAL (SELECT sum(length(name)) OVER () FROM range(2));
SELECT transform(array(1, 4), n -> n IN (SELECT id FROM hives));
SELECT filter(array(1, 4), n -> (n, '7') IN (SELECT * FROM hives));
SELECT count(*) FROM range(500) WHERE floor(rand() * 2) IN (0, 1 + id * 0);
SELECT (SELECT try_cast(name AS INT) + id), (SELECT id + id), (SELECT id BETWEEN 1 AND 2), (SELECT nullif(id, 2)) FROM hives;
SELECT try_make_timestamp(2021, 3, 4, 5, 6, 7, 'Asia/Tokyo'), try_make_timestamp_ltz(2021, 3, 4, 5, 6, 7, 'Asia/Tokyo');
