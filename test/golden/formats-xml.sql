-- XPath
SELECT x, xpath(x, 'a/b'), xpath(x, '//@k|//text()'), xpath_string(x, 'a/b'), xpath_boolean(x, 'a/b[@k="y"]') FROM VALUES ('<a><b>1</b><b k="y"/></a>'), ('<?xml version="1.0"?>\n<a xmlns="u"><b>&lt;&#233;</b></a>\n'), ('<a><p:b p:k="y">2</p:b></a>'), ('<a><b>x<![CDATA[y]]>z</b></a>'), (''), (NULL) t(x);
SELECT x, xpath_short(x, 'a'), xpath_int(x, 'a'), xpath_long(x, 'a'), xpath_float(x, 'a'), xpath_number(x, 'a') FROM VALUES ('<a> 70000.9 </a>'), ('<a>-99999999999999999999</a>'), ('<a>1e2</a>'), ('<a>+1</a>'), ('<a/>') t(x);
SELECT xpath_string('<a/>', '1 div 3'), xpath_string('<a/>', ''), xpath_string('<a/>', NULL), xpath_int('<a><b/><b/></a>', 'count(//b)'), xpath_string('<a xmlns:p="u"><p:b>1</p:b></a>', 'name(a/*)'), xpath_string('<a xmlns:p="u"><p:b>1</p:b></a>', 'a/p:b');
SELECT xpath('<a>', 'a');
SELECT xpath('<a x=1/>', 'a');
SELECT xpath('<a>&nbsp;</a>', 'a');
SELECT xpath('<a>x & y</a>', 'a');
SELECT xpath('<a/>', 'count(a)');
SELECT xpath('<a/>', 'a[');
SELECT xpath('<a/>', p) FROM VALUES ('a') t(p);
-- @refused
SELECT xpath_string('<!DOCTYPE a [<!ENTITY e "v">]><a>&e;</a>', 'a');
-- from_xml
SELECT x, from_xml(x, 'a INT, s STRING, c STRUCT<k:INT,j:INT>, l ARRAY<INT>, _corrupt_record STRING') FROM VALUES (''), ('<p/>'), ('<p><s>1</s><a>x</a><c><k>1</k></c></p>'), ('<p><c><k>x</k><j>1</j></c><s>1</s></p>'), ('<p><a y="1"> 1 </a><s y="1"> a </s></p>'), ('<p><a/><s/><c/></p>'), ('<p><l>1</l><l/><l>3</l></p>'), ('<p><s>a<![CDATA[<b]]>&amp;<!--x-->d</s></p>'), ('<p><a><k>1</k></a></p>'), ('<p><A>1</A><a>2</a></p>'), ('<p><a>1</a>'), ('<p><l>1</l><l>x</l><a>1</a></p>'), (NULL) t(x);
SELECT x, from_xml(x, '_VALUE STRING, _x INT, _y STRING, w STRUCT<_VALUE:INT,_z:INT>') FROM VALUES ('<p x=" 1 " y=" a "> t </p>'), ('<p><w z="1"/></p>'), ('<p><w z="1">2</w></p>'), ('<p x="q" y="1"/>'), ('<p y=""/>'), ('<p x="" y="b"/>') t(x);
SELECT v, from_xml(x, 'a BOOLEAN').a, from_xml(x, 'a DOUBLE').a, from_xml(x, 'a DECIMAL(5,1)').a, from_xml(x, 'a DATE').a, from_xml(x, 'a TIMESTAMP').a FROM (SELECT v, concat('<p><a>', v, '</a></p>') x FROM VALUES ('1'), ('TRUE'), ('1,0'), ('1x'), ('NaN'), ('Inf'), ('2020-1-2'), ('2020-01-02') t(v));
SELECT from_xml('<p k="1"><t>02/01/2020</t><n>-</n></p>', '`@k` INT, t TIMESTAMP, n STRING', map('attributePrefix', '@', 'timestampFormat', 'dd/MM/yyyy', 'nullValue', '-'));
SELECT from_xml('<p><a>x</a></p>', 'a INT', map('mode', 'FAILFAST'));
SELECT from_xml('<p/>', 'ARRAY<INT>');
-- @refused
SELECT from_xml('<p><m><a>1</a></m></p>', 'm MAP<STRING,INT>');
-- to_xml
SELECT to_xml(named_struct('a', array(NULL, 1), 'b', array(), 'c', named_struct('_x', 1, '_VALUE', '<&>"'), 'd', named_struct('z', NULL), 'e', '', 't', TIMESTAMP '2020-01-01', 'f', array(array(1)), 'm', map('k', 1, '_j', 2), '_g', '"<\n', 'h', named_struct('_VALUE', 'v', 'k', 1))) x;
SELECT to_xml(named_struct('a', NULL)) a, to_xml(named_struct('a', NULL, 'l', array(NULL, 1), '_n', NULL), map('nullValue', 'N', 'rowTag', 'r')) b, to_xml(named_struct('_VALUE', 1)) c, to_xml(named_struct('s', named_struct('k', 1, '_VALUE', 'v'))) d;
SELECT s, to_xml(struct(s)) FROM VALUES ('>a>b]>c]]>'), ('a\r\nb'), ('é😀\u0085') t(s);
SELECT to_xml(named_struct('a b', 1));
SELECT to_xml(array(1));
-- schema_of_xml
SELECT schema_of_xml('<p><a>1</a><b>1.5</b><c>TRUE</c><d>2020-01-01</d><f>12345678901234567890</f><g>1d</g><h>NaN</h><l x=""/><m>a<n>1</n>b</m><o><q>1</q></o><o>2</o><s/><s>1</s><u><v>1</v></u><u><v>1</v><v>2</v></u></p>') s;
SELECT schema_of_xml('<p/>'), schema_of_xml('<p>1</p>'), schema_of_xml('<p'), schema_of_xml('<p><a>1</a><a x="1">2.5</a><b>2020-01-01</b><b>2020-01-01 01:02:03</b></p>');
SELECT schema_of_xml('<p><a x="1">t</a><a>2</a></p>', map('excludeAttribute', 'true')), from_xml('<p><a x="1">3</a></p>', 'a STRUCT<_x:INT,_VALUE:INT>', map('excludeAttribute', 'true'));
