CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES (''), ('bee B'), ('BE bE'), ('b.e b e'), ('b\ne'), ('eb\r\n'), ('éb É-]'), (NULL) AS t(s);

-- Anchors and line ends
SELECT s, regexp_replace(s, 'b$', '<$0>') r1, regexp_replace(s, '^b\\z', '<$0>') r2, regexp_replace(s, '(?m)^e', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '(?m)$', '<$0>') r1, regexp_replace(s, '(?d)b.', '<$0>') r2, regexp_replace(s, '(?s)b.e', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, 'b\\Z', '<$0>') r1, regexp_replace(s, '\\bb\\w*\\b', '<$0>') r2, regexp_replace(s, '\\Be', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '\\R', '<$0>') r1 FROM texts;

-- Classes
SELECT s, regexp_replace(s, '[a-f&&[^e]]+', '<$0>') r1, regexp_replace(s, '[^b[e]]', '<$0>') r2, regexp_replace(s, '[\\w-b]', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '[]b]', '<$0>') r1, regexp_replace(s, '\\s+', '<$0>') r2, regexp_replace(s, '\\h', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '\\p{Lower}+', '<$0>') r1, regexp_replace(s, '\\p{L}+', '<$0>') r2, regexp_replace(s, '\\P{IsLatin}', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '(?U)\\w+', '<$0>') r1, regexp_replace(s, '\\p{Punct}', '<$0>') r2, regexp_replace(s, '\\p{javaUpperCase}', '<$0>') r3 FROM texts;

-- Escapes and flags
SELECT s, regexp_replace(s, '\\Qb.e\\E', '<$0>') r1, regexp_replace(s, '\\x62|\\0145', '<$0>') r2, regexp_replace(s, '\\x{E9}', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '(?i)be', '<$0>') r1, regexp_replace(s, '(?i)É', '<$0>') r2, regexp_replace(s, '(?iu)É', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '(?i)\\p{Upper}', '<$0>') r1, regexp_replace(s, 'b(?i)E|X', '<$0>') r2, regexp_replace(s, '(?i:B)e', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '(?x)b\\ e#note', '<$0>') r1, regexp_replace(s, 'b|[Bb]', '<$0>') r2 FROM texts;

-- Repeats, look-around and references
SELECT s, regexp_replace(s, 'e*+e', '<$0>') r1, regexp_replace(s, '(?>b|be)e', '<$0>') r2, regexp_replace(s, 'e{2}', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, 'e{1,}?', '<$0>') r1, regexp_replace(s, 'e{1}{2}', '<$0>') r2, regexp_replace(s, 'x*', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '(?<=b)e', '<$0>') r1, regexp_replace(s, '(?<!b)e', '<$0>') r2, regexp_replace(s, 'b(?=e)', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, '(\\w)\\1', '<$0>') r1, regexp_replace(s, '(?<v>e)\\k<v>', '<$0>') r2, regexp_replace(s, '(e*)*b', '<$0>') r3 FROM texts;
SELECT s, regexp_replace(s, 'e{1001}', '<$0>') r1 FROM texts;

-- The functions, with patterns that are constant and patterns that are not
SELECT s, s RLIKE 'b$', regexp(s, '(?i)^be'), regexp_like(s, 'b(?!e)'), regexp_count(s, 'e'), regexp_count(s, 'e*'), regexp_substr(s, 'e*'), regexp_instr(s, 'b') FROM texts;
SELECT s, regexp_extract(s, '(b)|(e)', 2), regexp_extract(s, '(?:(b)|e)+'), regexp_extract_all(s, '(b)|e'), regexp_extract_all(s, 'e?', 0) FROM texts;
SELECT s, split(s, ' '), split(s, '[ .]+'), split(s, ''), split(s, '', 2), split(s, 'e', 2), split(s, '(?=e)'), split(s, '^b|x*') FROM texts;
SELECT p, 'bee 😀e' RLIKE p, regexp_extract_all('bee 😀e', p), regexp_replace('bee 😀e', p, '[$1]'), regexp_instr('😀 bee', p), split('bee 😀e', p) FROM VALUES ('(e+)'), ('(.)e$'), ('(x)'), (NULL) AS t(p);
SELECT regexp_extract('b', 'e', 4), regexp_replace('b', 'e', '$'), regexp_replace('😀bee', '^.', '_', 2), regexp_replace('be', '$', '_', 3);
SELECT r, regexp_replace('bee', '(b)(x)?', r) FROM VALUES ('$2$1$1'), ('$12'), ('\\$1'), ('\\\\1') AS t(r);
SELECT regexp_replace('bee', '(b)(x)?', '$2$1$13\\$1\\\\1');
SELECT regexp_extract('bee', 'b');
SELECT regexp_extract_all('bee', '(b)', -1);
SELECT regexp_replace('bee', 'b', '$1');
SELECT regexp_replace('bee', 'b', 'x\\');
SELECT regexp_replace('bee', 'b', 'x', 0);
SELECT regexp_replace('bee', 'b', 'x', length(s)) FROM texts;

-- Mistakes in patterns
SELECT 'bee' RLIKE '(b';
SELECT 'bee' RLIKE 'b)';
SELECT 'bee' RLIKE '[b';
SELECT 'bee' RLIKE 'b{';
SELECT 'bee' RLIKE '*b';
SELECT 'bee' RLIKE 'b**';
SELECT 'bee' RLIKE '\\y';
SELECT 'bee' RLIKE '[e-b]';
SELECT 'bee' RLIKE '\\p{Bee}';
SELECT 'bee' RLIKE '(?z)';
SELECT 'bee' RLIKE 'b{2,1}';
SELECT 'bee' RLIKE 'b\\';

-- What neither RE2 nor JavaScript matches as Java does
-- @refused
SELECT 'bee' RLIKE '(x)?b\\1';
-- @refused
SELECT 'bB' RLIKE '(?i)(b)\\1';
-- @refused
SELECT 'bee' RLIKE '\\p{InGreek}';
-- @refused
SELECT 'bB' RLIKE '(b|^){2}B';
-- @refused
SELECT regexp_extract('bee', '(e*)*');
-- @refused
SELECT regexp_extract('bee', '(?:b??)*', 0);
