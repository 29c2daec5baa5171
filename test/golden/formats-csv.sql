-- from_csv
SELECT c, from_csv(c, 'a STRING, b STRING, _corrupt_record STRING') FROM VALUES (''), (' '), ('a'), ('a,b,c'), ('"",'), ('"a""b",c'), ('"a"b,c'), ('"a" ,c'), (' "a",c'), (r'"a\"b\\c\d",e'), ('"a,b'), ('a"b,c'), ('a\nb,c'), ('#a,b'), ('"a""",b'), ('a,"'), (NULL) t(c);
SELECT c, from_csv(concat_ws('|', c, c, c, c, c, c), 'i INT, d DOUBLE, m DECIMAL(5,1), b BOOLEAN, t DATE, s TIMESTAMP', map('sep', '|')) FROM VALUES (' 1'), ('+1'), ('1.05'), ('Inf'), ('-Infinity'), ('inf'), ('NaN'), ('1d'), ('TRUE'), ('1,0'), ('2020-1-2 3:4'), ('2147483648') t(c);
SELECT from_csv('N,"",,"N"', 'a STRING, b STRING, c STRING, d STRING', map('nullValue', 'N')), from_csv('"",', 'a STRING, b STRING', map('emptyValue', 'E'));
SELECT from_csv('"a""b",c', 'a STRING, b STRING', map('escape', '"')), from_csv('~a,b~,c', 'a STRING, b STRING', map('quote', '~')), from_csv('"a,b"', 'a STRING, b STRING', map('quote', ''));
SELECT from_csv('1\t2', 'a INT, b INT', map('delimiter', r'\t')) a, from_csv('1::2', 'a INT, b INT', map('sep', '::')) b, from_csv('#a', 'a STRING, _corrupt_record STRING', map('comment', '#')) c;
SELECT from_csv('" a ", "b" , c ', 'a STRING, b STRING, c STRING', map('ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true'));
SELECT from_csv('x,up,down', 'a FLOAT, b DOUBLE, c DOUBLE', map('nanValue', 'x', 'positiveInf', 'up', 'negativeInf', 'down'));
SELECT from_csv('2.1.2020,3h', 'd DATE, t TIMESTAMP_NTZ', map('dateFormat', 'd.M.yyyy', 'timestampNTZFormat', "H'h'")), from_csv('1,1,x', 'a INTERVAL YEAR, b INTERVAL DAY, c BINARY');
SELECT from_csv('1', 'a INT, b INT', map('mode', 'FAILFAST'));
SELECT from_csv('', 'a INT, b INT', map('mode', 'FAILFAST'));
SELECT from_csv('1', 'a ARRAY<INT>');
SELECT from_csv('1', 'ARRAY<INT>');
SELECT from_csv('1', 'a INT', map('quote', 'ab'));
SELECT from_csv('1', 'a INT', map('sep', ''));
-- @refused
SELECT from_csv('"a"b', 'a STRING', map('unescapedQuoteHandling', 'SKIP_VALUE'));
-- to_csv
SELECT s, to_csv(struct(s, s)) a, to_csv(struct(s, s), map('quoteAll', 'true')) b, to_csv(struct(s, s), map('escapeQuotes', 'false', 'nullValue', 'N', 'emptyValue', 'E')) c, to_csv(struct(s, s), map('escape', '"', 'ignoreLeadingWhiteSpace', 'false')) d FROM VALUES (''), (' x '), ('a"b'), ('"a'), (r'a\b'), (r'a,\b'), ('#a'), ('a\nb'), (NULL) t(s);
SELECT to_csv(struct(1e10, 0.00000001BD, x'61', DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.123456', INTERVAL 1 DAY, true)) c;
SELECT to_csv(struct(array(1, NULL, 2), map('a', NULL), struct(NULL, 1))) a, to_csv(struct(array('a', NULL)), map('nullValue', 'N')) b, to_csv(struct(NULL)) c;
SELECT to_csv(NULL);
SELECT to_csv(1);
-- schema_of_csv
SELECT schema_of_csv('1,12345678901,1.5,true,2020-01-02,2020-01-02T01:02:03,x,,12345678901234567890,1e2,NaN,Inf, 1,2020-1-2,"1,000",1.') s;
SELECT schema_of_csv('2020-01-02', map('preferDate', 'false')), schema_of_csv('01/02/2020|7', map('dateFormat', 'dd/MM/yyyy', 'sep', '|'));
SELECT schema_of_csv(c) FROM VALUES ('1') t(c);
