CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES (''), ('bee'), ('beee,wax,,'), ('é😀e,é'), (' e\u00a0 '), (NULL) AS t(s);
CREATE TEMPORARY VIEW parts AS SELECT * FROM VALUES (''), ('ee'), (','), ('😀e'), (NULL) AS t(p);
CREATE TEMPORARY VIEW counts AS SELECT * FROM VALUES (0), (2), (-1), (-7), (12), (NULL) AS t(n);

-- Joining
SELECT concat(), concat(NULL), concat(NULL, NULL), 'b' || NULL, concat(7, 2.50, false, DATE '2031-05-06');
SELECT X'62' || X'65', X'62' || 'e', concat(X'62', NULL), array(1) || array(2.5), concat(array(7), array('b'));
SELECT concat(array(1), NULL);
SELECT concat(map(1, 2), 'b');
SELECT s, p, s || p, concat_ws(p, s, s), concat_ws(p, array(s, NULL), 'z'), concat_ws(p) FROM texts, parts;
SELECT n, elt(n, 'queen', 7), elt(n, X'01', X'02') FROM counts;
SELECT elt(1);
SET spark.sql.function.concatBinaryAsString=true;
SET spark.sql.function.eltOutputAsString=true;
SELECT X'62' || X'65', elt(1, X'62', X'65');

-- Lengths, case and trims
SELECT s, length(s), octet_length(s), bit_length(s), len(CAST(s AS BINARY)), ascii(s), reverse(s), quote(s) FROM texts;
SELECT s, upper(s), lcase(s), initcap(s) FROM VALUES ('aB cD'), ('ßig ǆem'), ('ΟΔΟΣ İz'), ('x-y\tz  ﬁn'), ('ᾳa ŉa ბა') AS t(s);
SELECT s, p, trim(s), trim(p, s), ltrim(p, s), rtrim(p, s), btrim(s, p) FROM texts, parts;
SELECT trim(LEADING 'x' FROM 'xbx'), trim(TRAILING FROM ' b '), quote(NULL), quote('b\'s');
SELECT reverse('e\u0301x'), reverse(X'C3A962'), reverse(array(1, NULL, 3)), reverse(120), reverse(NULL);

-- Parts
SELECT s, n, substr(s, n), substring(s, n, 4), substring(s, 2, n), substr(CAST(s AS BINARY), n, 3), left(s, n), right(s, n) FROM texts, counts;
SELECT substring('honey' FROM 0 FOR 2), substring(12345, 2.9, '2'), left(X'626565', 2), right(X'626565', 2);
SELECT n, overlay('beeswax', 'XY', n), overlay('beeswax' PLACING 'XY' FROM 3 FOR n), overlay(X'010203', X'FF', n, 0) FROM counts;
SELECT overlay('wax', 'X', -2147483648, 0), overlay('wax', NULL, 1);
SELECT overlay('wax', X'00', 1);
SELECT p, n, substring_index('beee,wax,,ee', p, n), split_part('beee,wax,,ee', p, nullif(n, 0)) FROM parts, counts;
SELECT s, substring_index(s, ',', 2), substring_index(s, ',', -1), substring_index(s, ',', -9) FROM texts;
SELECT split_part('b,e', ',', 0);
SELECT p, n, lpad('bée', n, p), rpad('bée', n, p), lpad(X'6265', n, CAST(p AS BINARY)), repeat(p, n) FROM parts, counts;
SELECT lpad('b', 3), rpad(X'62', 3), lpad(X'62', 3, 'e'), space(2), space(-2);

-- Searching and rewriting
SELECT s, p, instr(s, p), find_in_set(p, s), contains(s, p), startswith(s, p), endswith(CAST(s AS BINARY), CAST(p AS BINARY)) FROM texts, parts;
SELECT p, n, locate(p, '😀eee,ee', n), instr('😀eee,ee', p, n), instr('😀eee,ee', p, n, 2) FROM parts, counts;
SELECT position('e' IN 'bee'), position('e', 'bee', 3);
SELECT instr('bee', 'e', 1, 0);
SELECT s, p, replace(s, p), replace(s, p, '_'), translate(s, 'eéeb', p) FROM texts, parts;
SELECT mask('Bé-7😀'), mask('Bé-7', NULL, 'q', NULL, '*'), mask(str => 'b7', digitChar => '#'), mask(NULL);
SELECT mask('b', 'XY');
SELECT mask(7);

-- LIKE
SELECT s, s LIKE 'b%', s LIKE '_😀%', s LIKE '', s LIKE '%e%_%,%_%,%', s ILIKE 'É%', s NOT LIKE '%e' FROM texts;
SELECT s, s LIKE '5\\%', s LIKE '5!%' ESCAPE '!', s LIKE '5\\\\', s LIKE '5\\' ESCAPE '!', s LIKE '5_' FROM VALUES ('5%'), ('5\\'), ('5\n') AS t(s);
SELECT p, 'b_e%' LIKE p, 'B_E%' ILIKE p FROM VALUES ('b%'), ('b\\_e\\%'), ('\\_%'), ('%%b%%e%%'), (NULL) AS t(p);
SELECT 'b' LIKE 'b\\';
SELECT 'b' LIKE '\\b';
SELECT like('b', 'b', '!!');

-- Similarity and words
SELECT s, p, levenshtein(s, p), levenshtein(s, p, 2), jaro_winkler_similarity(s, p) FROM texts, parts;
SELECT s, soundex(s) FROM VALUES ('Ashcroft'), ('pfund'), ('Hw-lwl'), ('éclair'), (''), ('Tymczak') AS t(s);
SELECT s, luhn_check(s) FROM VALUES ('4242'), ('4243'), (''), ('42 42'), ('٤٢') AS t(s);
SELECT n, chr(n), char(n + 321) FROM counts WHERE n <> 0;
SELECT sentences('Dr. Hale keeps 1,200.5 bees, e.g. well-fed ones. don\'t shout! "Why?" 蜂蜜です。はい'), sentences(''), sentences('b', NULL, NULL);

-- Bytes
SELECT c, encode('bé', c), decode(encode('bé', c), c), encode('', c) FROM VALUES ('utf-8'), ('ISO-8859-1'), ('UTF-16'), ('utf-16le'), ('UTF-16BE'), ('UTF-32') AS t(c);
SELECT decode(X'FFFE6200', 'UTF-16'), decode(X'0000FEFF00000062', 'UTF-32');
SELECT encode('é', 'US-ASCII');
SELECT decode(X'FF', 'UTF-8');
SELECT encode('b', 'KOI8-R');
SELECT n, decode(n, 0, 'none', NULL, 'unknown', 'some'), decode(n, 2, 7) FROM counts;
SELECT b, is_valid_utf8(b), make_valid_utf8(b), try_validate_utf8(b) FROM VALUES (X'62C3A9'), (X'62C3'), (X'F09F62'), (X'C080') AS t(b);
SELECT validate_utf8(X'62FF');
SELECT s, is_valid_utf8(s), validate_utf8(s), make_valid_utf8(s) FROM texts;
-- @refused
SELECT is_valid_utf8(CAST(X'62FF' AS STRING));
SELECT base64(repeat('b', 57)), base64(repeat('b', 58)), unbase64('Ym*U'), unbase64('YmU=='), to_base32('bees'), from_base32('mj sw k4y'), from_base32('M');
SELECT unbase64('YmVlc');
SELECT s, try_to_binary(s), try_to_binary(s, 'base64'), try_to_binary(s, 'UTF8') FROM VALUES ('abc'), ('Yg=='), ('Yg='), ('Y g =='), ('Yg= ='), ('') AS t(s);
SELECT to_binary('b', NULL), try_to_binary('b', 'morse');
SELECT to_binary('wax');
SELECT to_binary('b', 'morse');

SET spark.sql.ansi.enabled=true;
SELECT elt(NULL, 'queen'), elt(1, 'queen'), split_part('b,e', ',', 5);
SELECT elt(n, 'queen') FROM counts;
SELECT left('bee', 'two');
