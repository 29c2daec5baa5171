CREATE TEMPORARY VIEW ints AS SELECT * FROM VALUES (17, 5), (-17, 5), (17, -5), (-17, -5), (2147483647, 2), (-2147483648, -1), (-2147483647, -2147483648), (9, 0), (NULL, 0), (3, NULL) AS t(a, b);
CREATE TEMPORARY VIEW longs AS SELECT * FROM VALUES (9223372036854775807L, 2L), (-9223372036854775808L, -1L), (-41L, 65L), (-9223372036854775807L, -9223372036854775808L), (6L, 0L) AS t(a, b);
CREATE TEMPORARY VIEW bytes AS SELECT * FROM VALUES (127Y, 2Y), (-128Y, -1Y), (-127Y, -128Y), (-9Y, 4Y) AS t(a, b);
CREATE TEMPORARY VIEW doubles AS SELECT * FROM VALUES (0D), (-0.0D), (1D), (-1D), (0.5D), (-2.5D), (3.5D), (2.675D), (1.005D), (-0.004D), (0.49999999999999994D), (1e17D), (-1e300D), (double('NaN')), (double('inf')), (double('-inf')), (NULL) AS t(x);
CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES (''), ('q'), ('hive'), ('honey'), ('ñ🐝'), (repeat('w', 31)), (repeat('ax', 16)), (repeat('pollen ', 13)), (NULL) AS t(s);

SELECT a & b, a | b, a ^ b, ~a, a << b, a >> b, a >>> b, bit_count(a), bit_get(a, 7), getbit(a, 0) FROM ints;
SELECT hash(a), hash(a, b), xxhash64(a), xxhash64(a, b) FROM ints;
SELECT a & b, a | b, a ^ b, ~a, a << b, a >> b, a >>> b, bit_count(a), bit_get(a, 7), getbit(a, 0) FROM longs;
SELECT hash(a), hash(a, b), xxhash64(a), xxhash64(a, b) FROM longs;
SELECT a & b, a | b, a ^ b, ~a, a << b, a >> b, a >>> b, bit_count(a), bit_get(a, 7), getbit(a, 0) FROM bytes;
SELECT hash(a), hash(a, b), xxhash64(a), xxhash64(a, b) FROM bytes;
SELECT shiftleft(3, 33), shiftright('-64', 2), shiftrightunsigned(-64L, 60), 6Y & 3L, 6 | NULL, ~NULL, bit_count(true);
SELECT bit_get(a, 32) FROM ints;
SELECT bit_get(6, -1);
SELECT 6.0 & 3;
SELECT true | false;
SELECT ~'6';

SELECT x, hash(x), hash(float(x)), xxhash64(x), xxhash64(float(x)) FROM doubles;
SELECT hash(s), xxhash64(s), hash(binary(s)), hash(array(s, 'z'), struct(s, 4)), xxhash64(array(array(s)), NULL) FROM texts;
SELECT hash(d), xxhash64(d), hash(CAST(d AS DECIMAL(30,2))), xxhash64(CAST(d AS DECIMAL(30,2))) FROM VALUES (0.00), (1.27), (1.28), (-1.28), (-1.29), (98765432.10) AS t(d);
SELECT hash(true, DATE '1969-07-20', TIMESTAMP '2001-02-03 04:05:06', TIMESTAMP_NTZ '2001-02-03 04:05:06'), hash(NULL);
SELECT hash(INTERVAL 5 MONTH, INTERVAL 5 SECOND), hash(make_interval(1, 2, 3, 4, 5)), xxhash64(make_interval(1, 2, 3, 4, 5));
SELECT hash(array(map('k', 6)));
SELECT xxhash64();

SELECT md5(s), sha(s), sha1(s), crc32(s), sha2(s, 0), sha2(s, 224), sha2(s, 100) FROM texts;
SELECT sha2('hive', n) FROM VALUES (256), (384), (512), (NULL) AS t(n);
SELECT md5(6);
SELECT hex(hmac('k', 'hive')), hex(hmac('k', 'hive', 'sha1')), hex(hmac('k', 'hive', 'SHA-384'));
SELECT hmac('k', 'hive', 'crc');
SELECT hmac('', 'hive');

SELECT hex(aes_encrypt(s, 'sixteen byte key', 'ecb')), hex(aes_encrypt(s, 'sixteen byte key', 'CBC', 'PKCS', 'a vector of 16 b')) FROM texts;
SELECT hex(aes_encrypt(s, repeat('k', 32), 'GCM', 'NONE', 'twelve bytes', 'label')) FROM texts;
SELECT string(aes_decrypt(aes_encrypt(s, 'sixteen byte key'), 'sixteen byte key')), try_aes_decrypt(s, 'sixteen byte key') FROM texts;
SELECT string(aes_decrypt(aes_encrypt(s, 'sixteen byte key', 'CBC'), 'sixteen byte key', 'CBC')) FROM texts;
SELECT count(DISTINCT aes_encrypt(string(id % 2), 'sixteen byte key')) FROM range(50);
SELECT aes_decrypt(aes_encrypt('hive', 'sixteen byte key'), 'sixteen byte key', 'GCM', 'NONE', 'other label');
SELECT aes_encrypt('hive', 'short');
SELECT aes_encrypt('hive', 'sixteen byte key', 'CTR');
SELECT aes_encrypt('hive', 'sixteen byte key', 'GCM', 'PKCS');
SELECT aes_encrypt('hive', 'sixteen byte key', 'ECB', 'PKCS', 'vector');
SELECT aes_encrypt('hive', 'sixteen byte key', 'CBC', 'PKCS', 'vector');
SELECT aes_encrypt('hive', 'sixteen byte key', 'CBC', 'PKCS', '', 'label');
