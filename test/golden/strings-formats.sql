CREATE TEMPORARY VIEW amounts AS SELECT * FROM VALUES (0), (7), (-0.5), (-42.3), (3.25), (6543), (-76543) AS t(x);
CREATE TEMPORARY VIEW doubles AS SELECT CAST(x AS DOUBLE) x FROM VALUES ('-0.0'), ('2.5'), ('0.15'), ('0.0005'), ('0.005'), ('-6543.2165'), ('9.9999995'), ('3e21'), ('NaN'), ('-Infinity'), (NULL) AS t(x);

-- to_char
SELECT x, to_char(x, '999'), to_char(x, '0,000'), to_char(x, '99G999D99'), to_char(x, '.99'), to_char(x, '99.') FROM amounts;
SELECT x, to_char(x, 'S9999'), to_char(x, 'MI$9,999.9'), to_char(x, '99.9S'), to_char(x, '99.MI'), to_varchar(x, '99.9pr') FROM amounts;
SELECT to_char('31', '99'), to_char(2.5D, '9.9'), to_char(NULL, '9'), to_char(3, NULL), to_varchar(DATE '2031-05-06', 'd MMM');
SELECT to_char(X'6265', 'hex'), to_char(X'6265', 'base64'), to_char(X'6265', 'utf-8'), to_varchar(X'6265', 'HEX');
SELECT to_char(X'62', 'morse');
SELECT to_char(7, '9$');

-- to_number
SELECT s, try_to_number(s, '9,999.99'), try_to_number(s, '000'), try_to_number(s, 'S$999'), try_to_number(s, '999MI'), try_to_number(s, '999PR') FROM VALUES (''), ('.'), ('7'), ('007'), (' 4 2'), ('6,543.2'), ('6543'), ('1.234'), ('-$7'), ('7-'), ('<7>'), ('<7') AS t(s);
SELECT to_number('7', NULL), to_number(NULL, '9.9');
SELECT to_number('77', '9');
SELECT try_to_number('7', '9,,9');
SELECT to_number('7', '9MIPR');
SELECT to_number('7', '');

-- format_number
SELECT x, format_number(x, 0), format_number(x, 1), format_number(x, 2), format_number(x, 3), format_number(x, -1), format_number(x, '') FROM doubles;
SELECT x, format_number(x, '#.#'), format_number(x, '#.00'), format_number(x, '$#,##0.0;(#)'), format_number(x, '00%'), format_number(x, "'#'0.") FROM doubles;
SELECT x, format_number(x, 0), format_number(x, 1) FROM amounts;
SELECT format_number(9223372036854775807L, 1), format_number(0.1F, 12), format_number(7Y, NULL);
SELECT format_number('7', 1);
-- @refused
SELECT format_number(6543, '0.0E0');

-- format_string
SELECT x, printf('%s|%f|%,.2f|%(010.1f|%+.0e|%G|%.3g|%#.0f', x, x, x, x, x, x, x, x) FROM doubles;
SELECT n, format_string('%d|%<-6d|%<,09d|%<(d|%<x|%<#o|%2$#X', n, CAST(n AS BIGINT)) FROM VALUES (0), (-3), (7654321), (NULL) AS t(n);
SELECT format_string('%5s|%.2S|%b|%b|%c|%%|%x', 'b', 'wax', 0, NULL, 128029, -1Y), format_string(NULL, 1), format_string('%s %s', 2.50, DATE '1970-01-08');
SELECT format_string('%0$d', 7);
SELECT format_string('%d', 'bee');
SELECT format_string('%s %s', 'bee');
SELECT format_string('%-d', 7);
SELECT format_string('100%');
-- @refused
SELECT format_string('%tY', 0L);
