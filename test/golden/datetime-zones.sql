SET spark.sql.session.timeZone=America/Los_Angeles;
CREATE OR REPLACE TEMPORARY VIEW times AS
SELECT t, CAST(t AS DATE) d, CAST(t AS TIMESTAMP_NTZ) n, CAST(t AS STRING) s, i FROM VALUES
  (TIMESTAMP '2024-02-29 13:45:10.123456', -23),
  (TIMESTAMP '1969-12-31 23:59:59.9995', -16),
  (TIMESTAMP '-0044-03-15 01:02:03.5', -9),
  (TIMESTAMP '12020-01-31 10:00:00', -2),
  (TIMESTAMP '2020-03-08 10:30:00Z', 5),
  (TIMESTAMP '2020-11-01 09:30:00Z', 12),
  (TIMESTAMP '2020-03-07 10:30:00Z', 19),
  (TIMESTAMP '2018-11-04 03:30:00Z', 26),
  (NULL, NULL) v(t, i);
SELECT hour(t), hour(n), unix_timestamp(t), unix_timestamp(n) FROM times;
SELECT to_timestamp(t), to_timestamp(n), to_timestamp_ntz(t), to_timestamp_ntz(n) FROM times;
SELECT date_trunc('mm', t), date_trunc('dd', t), date_trunc('hour', t), date_trunc('minute', t) FROM times;
SELECT timestampadd(year, i, t), timestampadd(month, i, t), timestampadd(week, i, t), timestampadd(day, i, t) FROM times;
SELECT timestampadd(hour, i, t), timestampadd(millisecond, i, t), timestampdiff(hour, timestamp'2020-01-31 12:00:00', t), t-n FROM times;
SELECT t-d, t-timestamp'2020-01-01', t+interval 1 day, t-interval 25 hour FROM times;
SELECT t+interval 1 month, d+interval 3 hour, t+make_interval(0, 1, 0, i, i), t-make_interval(0, 1, 0, i, i) FROM times;
SELECT s+interval 1 hour, t+i*interval 1 hour, (t-d) div interval 7 minute, extract(hour from d-t) FROM times;
SELECT (t-d)+(t-d), months_between(t, timestamp'2020-01-31 12:00:00'), months_between(t, d+i, false), make_timestamp(year(t), month(t), day(t), hour(t), minute(t), extract(second from t)) FROM times;
SELECT make_timestamp(2020, 1, 1, 1, 1, i, 'CET'), make_timestamp(d), time_bucket(interval 7 hour, t), time_bucket(interval 1 day, t) FROM times;
SELECT time_bucket(interval 25 hour, t), time_bucket(interval 36 hour, t, timestamp'2020-03-07 02:30:00'), time_bucket(interval 5 month, t, timestamp'2020-01-31 02:30:00'), time_bucket(interval 3 day, n) FROM times;
SELECT date_format(t, 'yyyy-MM-dd HH:mm:ss.SSS'), date_format(t, 'yy M d MMM MMMM E EEEE h hh a H SSSSSS'), date_format(t, 'G y yy yyyy D F Q k K'), date_format(t, 'y yy yyy yyyy') FROM times;
SELECT date_format(t, 'X XX XXX XXXX XXXXX x Z ZZZZ ZZZZZ O OOOO VV'), date_format(d, ''), to_timestamp(s, 'yyyy-MM-dd HH:mm:ss'), to_timestamp(s, 'yyyy-MM-dd HH:mm:ss.SSSSSS') FROM times;
SELECT to_timestamp(s, 'y-M-d H:m:s[.SSSSSS]'), unix_timestamp(s, 'y-M-d H:m:s[.SSSSSS]'), to_date(date_format(t, 'yyyyMMdd'), 'yyyyMMdd'), to_timestamp(date_format(t, 'ddMMyyyyHHmm'), 'ddMMyyyyHHmm') FROM times;
SELECT to_timestamp(date_format(t, 'yyyy HH'), 'yyyy HH'), to_timestamp_ntz(s, 'yyyy-MM-dd HH:mm:ss'), date_trunc('hour', t)<=timestamp'2020-03-08 10:00:00Z' FROM times;
SET spark.sql.session.timeZone=+05:30;
CREATE OR REPLACE TEMPORARY VIEW times AS
SELECT t, CAST(t AS DATE) d, CAST(t AS TIMESTAMP_NTZ) n, CAST(t AS STRING) s, i FROM VALUES
  (TIMESTAMP '2024-02-29 13:45:10.123456', -23),
  (TIMESTAMP '1969-12-31 23:59:59.9995', -16),
  (TIMESTAMP '-0044-03-15 01:02:03.5', -9),
  (TIMESTAMP '12020-01-31 10:00:00', -2),
  (TIMESTAMP '2020-03-08 10:30:00Z', 5),
  (TIMESTAMP '2020-11-01 09:30:00Z', 12),
  (TIMESTAMP '2020-03-07 10:30:00Z', 19),
  (TIMESTAMP '2018-11-04 03:30:00Z', 26),
  (NULL, NULL) v(t, i);
SELECT hour(t), unix_timestamp(t), to_timestamp(t), to_timestamp_ntz(t) FROM times;
SELECT date_trunc('mm', t), date_trunc('hour', t), timestampadd(year, i, t), timestampadd(week, i, t) FROM times;
SELECT timestampadd(hour, i, t), timestampdiff(hour, timestamp'2020-01-31 12:00:00', t), t-d, t+interval 1 day FROM times;
SELECT t+interval 1 month, t+make_interval(0, 1, 0, i, i), s+interval 1 hour, (t-d) div interval 7 minute FROM times;
SELECT (t-d)+(t-d), months_between(t, d+i, false), make_timestamp(2020, 1, 1, 1, 1, i, 'CET'), time_bucket(interval 7 hour, t) FROM times;
SELECT time_bucket(interval 25 hour, t), time_bucket(interval 5 month, t, timestamp'2020-01-31 02:30:00'), date_format(t, 'yyyy-MM-dd HH:mm:ss.SSS'), date_format(t, 'G y yy yyyy D F Q k K') FROM times;
SELECT date_format(t, 'X XX XXX XXXX XXXXX x Z ZZZZ ZZZZZ O OOOO VV'), to_timestamp(s, 'yyyy-MM-dd HH:mm:ss'), to_timestamp(s, 'y-M-d H:m:s[.SSSSSS]'), to_date(date_format(t, 'yyyyMMdd'), 'yyyyMMdd') FROM times;
SELECT to_timestamp(date_format(t, 'yyyy HH'), 'yyyy HH'), date_trunc('hour', t)<=timestamp'2020-03-08 10:00:00Z' FROM times;
SET spark.sql.session.timeZone=America/Sao_Paulo;
CREATE OR REPLACE TEMPORARY VIEW times AS
SELECT t, CAST(t AS DATE) d, CAST(t AS TIMESTAMP_NTZ) n, CAST(t AS STRING) s, i FROM VALUES
  (TIMESTAMP '2024-02-29 13:45:10.123456', -23),
  (TIMESTAMP '1969-12-31 23:59:59.9995', -16),
  (TIMESTAMP '-0044-03-15 01:02:03.5', -9),
  (TIMESTAMP '12020-01-31 10:00:00', -2),
  (TIMESTAMP '2020-03-08 10:30:00Z', 5),
  (TIMESTAMP '2020-11-01 09:30:00Z', 12),
  (TIMESTAMP '2020-03-07 10:30:00Z', 19),
  (TIMESTAMP '2018-11-04 03:30:00Z', 26),
  (NULL, NULL) v(t, i);
SELECT date_trunc('mm', t), date_trunc('dd', t), date_trunc('hour', t), date_trunc('minute', t) FROM times;
SELECT d+interval 3 hour, months_between(t, d+i, false), make_timestamp(d), time_bucket(interval 7 hour, t) FROM times;
SELECT time_bucket(interval 1 day, t), time_bucket(interval 25 hour, t), time_bucket(interval 36 hour, t, timestamp'2020-03-07 02:30:00'), time_bucket(interval 5 month, t, timestamp'2020-01-31 02:30:00') FROM times;
SELECT time_bucket(interval 3 day, n), date_trunc('hour', t)<=timestamp'2020-03-08 10:00:00Z' FROM times;
SET spark.sql.session.timeZone=PST;
SELECT current_timezone(), date_format('2020-01-01', 'z|zzzz|VV'), date_format('2020-07-01', 'z|zzzz');
SET spark.sql.session.timeZone=Europe/London;
SELECT current_timezone(), date_format('2020-01-01', 'z|zzzz|VV'), date_format('2020-07-01', 'z|zzzz');
SET spark.sql.session.timeZone=Asia/Kolkata;
SELECT current_timezone(), date_format('2020-01-01', 'z|zzzz|VV'), date_format('2020-07-01', 'z|zzzz');
SET spark.sql.session.timeZone=GMT+1;
SELECT current_timezone(), date_format('2020-01-01', 'z|zzzz|VV'), date_format('2020-07-01', 'z|zzzz');
SET spark.sql.session.timeZone=Zulu;
SELECT current_timezone(), date_format('2020-01-01', 'z|zzzz|VV'), date_format('2020-07-01', 'z|zzzz');
