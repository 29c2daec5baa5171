-- get_json_object: numbers, repeated names and malformed text, on both the DuckDB form and the script.
SELECT j, get_json_object(j, '$.a') FROM VALUES ('{"a":1.10}'), ('{"a":"1.10"}'), ('{"a":0.0001}'), ('{"a":12345678.5}'), ('{"a":-0}'), ('{"a":1e2}'), ('{"a":123456789012345678901234567890}'), ('{"a":[1.10, 1e400, -0.0]}'), ('{"a":null}'), ('{"a":null,"a":2}'), ('{"a":1,"a":2}'), (r'{"\u0061":3}'), ('{"b":1}'), (NULL) t(j);
SELECT j, get_json_object(j, '$.a') FROM VALUES ('{"a":1} tail'), ('{"a":1,'), ('{"a":1,}'), ('{"a":1,"b":[2,]}'), ('{"a":1,"b":NaN}'), ('{"a":1,"b":-Infinity}'), ("{'a':'x'}"), ('{"a":"x\ty"}'), ('[{"a":1}]'), ('{"a":01}'), (r'{"a":"\ud800"}'), (''), ('{"a":{"k":"😀"}}') t(j);
SELECT p, get_json_object('{"a":[{"b":1,"c":[1,2]},{"b":"😀","c":[3,[4]]},{"b":null}],"s":["x"],"n":[null],"e":[],"*":5,"a b":6,"m":[[1,2],[3]]}', p) FROM VALUES ('$.a[*].b'), ('$.a[*].c'), ('$.a[*].c[*]'), ('$.a.b'), ('$.s[*]'), ('$.s[0]'), ('$.s[1]'), ('$.n[0]'), ('$.e[*]'), ('$.*'), ("$['a b']"), ('$.a b'), ('$. s'), (' $.s'), ('$.m[*][*]'), ('$.m[1][*]'), ('$.m[*][0]'), ('$["s"]'), ('$..s'), (NULL) t(p);
SELECT get_json_object('null', '$'), get_json_object('"a"', '$'), get_json_object('1x', '$'), get_json_object(NULL, '$.a'), get_json_object('{}', NULL);
SELECT n, get_json_object(concat('{"a":1,"b":', repeat('[', n), repeat(']', n), '}'), '$.a') FROM VALUES (900), (5000) t(n);
SELECT get_json_object(get_json_object(j, '$.a'), '$.b'), get_json_object(j, '$.c[1]') FROM VALUES ('{"a":{"b":7},"c":[1,"two"]}'), ('{"a":"{\\"b\\":8}"}') t(j);
SELECT get_json_object(1, '$');
-- json_tuple and the rest
SELECT json_tuple('{"a":1.10,"b":[1, "x"],"c":null,"d":1,"d":2,"e":1,"e":null}', 'a', 'b', 'c', 'd', 'e', 'a', 'z');
SELECT j, x, y FROM VALUES ('{"a":1,"k":2}', 'k'), ('[1]', 'k'), (NULL, 'k'), ('{"a":3}', NULL) t(j, k) LATERAL VIEW json_tuple(j, 'a', k) v AS x, y;
SELECT * FROM json_tuple('{"a":true}', 'a');
SELECT json_tuple('{}', NULL);
SELECT json_tuple('{}');
SELECT j, json_array_length(j), json_object_keys(j) FROM VALUES ('[1,[2,3]] x'), ("['a']"), ('[NaN]'), ('[]'), ('{"2":1,"1":2,"2":3}'), ('{"a"}'), (''), (NULL) t(j);
-- from_json
SELECT j, from_json(j, 'a INT, b ARRAY<INT>, c STRUCT<x:INT,y:INT>, m MAP<STRING,INT>, s STRING, _corrupt_record STRING') FROM VALUES (''), ('null'), ('1'), ('[{"a":1}]'), ('{"a":1,'), ('{"a":"x","s":1.10}'), ('{"b":[1,"x"],"a":1}'), ('{"c":{"x":"q","y":1}}'), ('{"m":{"k":"q","l":1},"a":1}'), ('{"s":{"k": [ 1 ]}}'), ('{"a":""}'), ('{"a":1.0}'), ('{"a":1,"a":2} x'), ('{"A":1}'), ('{"s":NaN}'), ('{"_corrupt_record":"z"}'), (NULL) t(j);
SELECT j, from_json(j, 'array<struct<a:int,b:int>>'), from_json(j, 'map<string,int>'), from_json(j, 'array<int>') FROM VALUES ('null'), ('{"a":1}'), ('[{"a":"x","b":1},{"a":2}]'), ('[]'), ('[1,null]'), ('[1,2') t(j);
SELECT v, from_json(concat('{"t":', v, ',"d":', v, ',"m":', v, ',"l":', v, ',"f":', v, ',"b":', v, '}'), 't TINYINT, d DOUBLE, m DECIMAL(38,2), l BIGINT, f FLOAT, b BOOLEAN') FROM VALUES ('200'), ('256'), ('"1"'), ('"1,0.555"'), ('"+INF"'), ('-Infinity'), ('9223372036854775807'), ('123456789012345678901234567890.125'), ('true'), ('-0') t(v);
SELECT v, from_json(concat('{"d":', v, ',"t":', v, ',"n":', v, '}'), 'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ') FROM VALUES ('200'), ('"1"'), ('"2020-1-2"'), ('"2020-01-02T03:04:05+01:00"'), ('"2020-01-02 03:04"'), ('"soon"') t(v);
SELECT from_json('{"a":"YQ==","b":"YQ","i":"1","c":"2 days"}', 'a BINARY, b BINARY, i INTERVAL YEAR, c INTERVAL');
SELECT from_json('{"d":"02/01/2020","t":"02/01/2020 03"}', 'd DATE, t TIMESTAMP', map('DATEFORMAT', 'dd/MM/yyyy', 'timestampFormat', 'dd/MM/yyyy HH', 'timeZone', 'Asia/Tokyo'));
SELECT from_json('{"d":"2020-01-02"}', 'd DATE', map('dateFormat', 'dd/MM/yyyy')) a, from_json('{"d":"2020-01-02"}', 'd DATE', map('dateFormat', 'dd/MM/yyyy', 'enableDateTimeParsingFallback', 'true')) b;
SELECT j, from_json(j, 'a STRING') a, from_json(j, 'a STRING', map('allowComments', 'true', 'allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true', 'allowBackslashEscapingAnyCharacter', 'true', 'allowUnquotedControlChars', 'true', 'allowSingleQuotes', 'false', 'allowNonNumericNumbers', 'false')) b FROM VALUES ('{/* c */"a":1}'), ('{a:1}'), ('{"a":007}'), (r'{"a":"\q"}'), ('{"a":"\t"}'), ("{'a':1}"), ('{"a":NaN}') t(j);
SELECT from_json('{"a":x}', 'bad STRING, a INT', map('columnNameOfCorruptRecord', 'bad'));
SELECT from_json('{"a":[1]}', '{"type":"struct","fields":[{"name":"a","type":{"type":"array","elementType":"long","containsNull":true},"nullable":true}]}');
SELECT from_json('{"a":[1]}', schema_of_json('{"a":[0.5]}')), from_json(NULL, 'a INT'), from_json('{"a":1}', '`a` INT NOT NULL, `b c` INT');
SELECT size(from_json('{"k":1,"k":2}', 'map<string,int>')), from_json('{"k":1,"k":2}', 'map<string,int>')['k'];
SELECT from_json('{"a":"x"}', 'a INT', map('mode', 'failfast'));
SELECT from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'));
SELECT from_json('{}', '_corrupt_record INT');
SELECT from_json('{}', 'INT');
SELECT from_json('{}', 'MAP<INT,INT>');
SELECT from_json('{}', 'a CHAR(3)');
SELECT from_json('{}', 'a b c');
SELECT from_json('{}', s) FROM VALUES ('a INT') t(s);
SELECT from_json('{}', 'a INT', map('allowComments', 'perhaps'));
SELECT from_json('{}', 'a INT', map('allowComments', true));
SELECT from_json('{}', 'a INT', 'mode');
-- @refused
SELECT from_json('{"a":"1,5"}', 'a DECIMAL(3,1)', map('locale', 'de-DE'));
-- to_json
SELECT to_json(named_struct('a', NULL, 'b', 1e10, 'c', double('nan'), 'd', 1.50, 'e', 0.00000001BD, 'f', x'61', 'n', 1.1F, 'l', 9223372036854775807, 'm', '\u0001é"\\😀')) j;
SELECT to_json(named_struct('g', DATE '0020-01-02', 'h', TIMESTAMP '2020-01-02 03:04:05.123456', 'i', TIMESTAMP_NTZ '2020-01-02 03:04:05', 'j', INTERVAL 1 DAY, 'k', make_interval(1)));
SELECT to_json(map(1, NULL)), to_json(map(DATE '2020-01-02', 1)), to_json(map(named_struct('a', 1, 'b', 'x'), 1)), to_json(map(1.50, 1)), to_json(array(NULL, 1)), to_json(NULL);
SELECT to_json(named_struct('b', array(1, 2), 'c', named_struct('x', array(named_struct('y', 1), named_struct('y', NULL))), 'd', array()), map('pretty', 'true')) j;
SELECT to_json(named_struct('a', NULL, 'b', 'é😀'), map('ignoreNullFields', 'false', 'writeNonAsciiCharacterAsCodePoint', 'true')) j;
SELECT to_json(struct(d, t), map('dateFormat', 'd MMM yy', 'timeZone', 'Asia/Kolkata')) j FROM VALUES (DATE '2020-01-02', TIMESTAMP '2020-01-02 00:00:00'), (NULL, NULL) v(d, t);
SELECT to_json(named_struct('b', map(10, 1, 9, 2, -1, 3), 'a', array(map('😀', 1, '～', 2, 'z', 3)), 'B', 1, '😀', 1, '～', 2), map('sortKeys', 'true')) j;
SELECT to_json(1);
-- schema_of_json
SELECT schema_of_json('{"b":1,"a":[1,1.5],"c":null,"d":[],"e":{},"f":12345678901234567890,"g":[1,"a"],"h":[{"x":1},{"y":2}],"j":[1,12345678901234567890],"a b":"2020-01-01","m":["",1],"o":NaN}') s;
SELECT schema_of_json(''), schema_of_json('[]'), schema_of_json('{}'), schema_of_json('1'), schema_of_json('[{}]'), schema_of_json('[1,{}]');
SELECT schema_of_json('{"a":1.50,"b":0.01,"d":"1.5","e":[1,1.5]}', map('prefersDecimal', 'true')), schema_of_json('[true,1]', map('primitivesAsString', 'true'));
SELECT schema_of_json('{"a":"2020-01-01","c":"1"}', map('inferTimestamp', 'true')), schema_of_json('{"a":null,"b":[],"d":1}', map('dropFieldIfAllNull', 'true'));
SELECT schema_of_json('{a');
SELECT schema_of_json(NULL);
SET spark.sql.session.timeZone=America/New_York;
SELECT to_json(from_json('{"t":"2021-03-14 02:30:00","u":0}', 't TIMESTAMP, u TIMESTAMP'));
