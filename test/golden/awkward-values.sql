-- A name in parentheses is still a name.
SELECT (s).b, (s).c.d, (s.c).d, (m).k FROM (SELECT named_struct('b', 1, 'c', named_struct('d', 2)) s, map('k', 3) m);

-- soundex casts nothing but NULL to a string.
SELECT soundex(NULL);
SELECT soundex(true);
SELECT soundex(DATE '1900-02-28');

-- The digits of any script make a number.
SELECT n, try_to_number(n, '999MI'), try_to_number(n, '9.9') FROM VALUES ('١'), ('४२-'), ('１.５') AS t(n);

-- An empty match can fall between the two halves of a character.
SELECT split(s, 'a*'), split(s, ''), split(s, '', 3), regexp_count(s, ''), regexp_extract_all(s, '|.', 0)
FROM VALUES ('a😀b'), ('😀😀') AS t(s);
SELECT regexp_replace(s, '', '-'), regexp_replace(s, ' *', ''), regexp_replace(s, '^', '>'), regexp_replace(s, '\\b', '|')
FROM VALUES ('a😀 b'), ('😀😀') AS t(s);

-- Before standard time, an offset has seconds.
SET spark.sql.session.timeZone=America/Los_Angeles;
SELECT to_json(struct(t)), to_csv(struct(t))
FROM VALUES (TIMESTAMP '1883-11-18 11:00:00'), (TIMESTAMP '1883-11-18 13:00:00') AS v(t);
SET spark.sql.session.timeZone=UTC;

-- NULL divided by a decimal is a double, but not the reverse.
SELECT NULL / d, d / NULL, try_divide(NULL, d), NULL * d FROM VALUES (1.5) AS t(d);
