-- Each function on columns, with years outside 1 to 9999 and times around changes of the clocks.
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
SELECT year(t), year(n), quarter(t), quarter(n) FROM times;
SELECT month(t), month(n), weekofyear(t), weekofyear(n) FROM times;
SELECT day(t), day(n), dayofyear(t), dayofyear(n) FROM times;
SELECT dayofweek(t), dayofweek(n), weekday(t), weekday(n) FROM times;
SELECT dayname(t), dayname(n), monthname(t), monthname(n) FROM times;
SELECT hour(t), hour(n), minute(t), minute(n) FROM times;
SELECT second(t), second(n), last_day(t), last_day(n) FROM times;
SELECT unix_timestamp(t), unix_timestamp(n), to_date(t), to_date(n) FROM times;
SELECT to_timestamp(t), to_timestamp(n), to_timestamp_ntz(t), to_timestamp_ntz(n) FROM times;
SELECT extract(yearofweek from t), extract(dow_iso from t), extract(second from t), date_trunc('year', t) FROM times;
SELECT date_trunc('quarter', t), date_trunc('mm', t), date_trunc('week', t), date_trunc('dd', t) FROM times;
SELECT date_trunc('hour', t), date_trunc('minute', t), date_trunc('second', t), date_trunc('millisecond', t) FROM times;
SELECT date_trunc('microsecond', t), date_trunc('x', t), trunc(d, 'yy'), trunc(d, 'quarter') FROM times;
SELECT trunc(d, 'mon'), trunc(d, 'week'), trunc(d, 'day'), timestampadd(year, i, t) FROM times;
SELECT timestampadd(month, i, t), timestampadd(week, i, t), timestampadd(day, i, t), timestampadd(hour, i, t) FROM times;
SELECT timestampadd(millisecond, i, t), timestampdiff(year, timestamp'2020-01-31 12:00:00', t), timestampdiff(quarter, timestamp'2020-01-31 12:00:00', t), timestampdiff(month, timestamp'2020-01-31 12:00:00', t) FROM times;
SELECT timestampdiff(week, timestamp'2020-01-31 12:00:00', t), timestampdiff(day, timestamp'2020-01-31 12:00:00', t), timestampdiff(hour, timestamp'2020-01-31 12:00:00', t), timestampdiff(microsecond, timestamp'2020-01-31 12:00:00', t) FROM times;
SELECT d+i, d-i, d-date'2000-01-01', t-n FROM times;
SELECT t-d, n-d, t-timestamp'2020-01-01', d+interval 1 month FROM times;
SELECT d-interval 13 month, t+interval 1 day, t-interval 25 hour, t+interval 1 month FROM times;
SELECT n+interval 1 day, d+interval 3 hour, d-interval 2 day, t+make_interval(0, 1, 0, i, i) FROM times;
SELECT t-make_interval(0, 1, 0, i, i), d+make_interval(0, 1, 0, i, i), d-make_interval(0, i), s+interval 1 hour FROM times;
SELECT t+i*interval 1 hour, interval 1 month*i/4, interval 1 second/(i+0.5), interval 5 month*(i/4) FROM times;
SELECT interval 5 month/-2, make_interval(1, 1, 1, i)/7, make_interval(1, 1, 1, i)*1.3, (t-d) div interval 7 minute FROM times;
SELECT extract(second from d-t), extract(hour from d-t), extract(month from make_ym_interval(i, i)), extract(second from make_interval(0, 0, 0, 0, i, i, i/7)) FROM times;
SELECT (t-d)+(t-d), add_months(d, i), months_between(t, timestamp'2020-01-31 12:00:00'), months_between(t, d+i, false) FROM times;
SELECT next_day(d, 'we'), next_day(d, 'SUNDAY'), next_day(d, dayname(d)), datediff(t, '2000-01-01') FROM times;
SELECT unix_seconds(t), unix_millis(t), unix_micros(n), unix_date(d) FROM times;
SELECT date_from_unix_date(i), timestamp_seconds(i), timestamp_seconds(i/7), timestamp_seconds(i*0.5) FROM times;
SELECT timestamp_millis(i), from_unixtime(unix_seconds(t)), from_unixtime(i*1000000000000L), from_utc_timestamp(t, 'America/Los_Angeles') FROM times;
SELECT to_utc_timestamp(n, 'PST'), to_utc_timestamp(t, '+03:00'), convert_timezone('Europe/Paris', n), convert_timezone('+01:00', '-02:00', n) FROM times;
SELECT make_date(year(d), month(d), i), make_date(year(d), month(d), day(d)), make_timestamp(year(t), month(t), day(t), hour(t), minute(t), extract(second from t)), make_timestamp(2020, 1, 1, 1, 1, i, 'CET') FROM times;
SELECT make_timestamp(d), make_dt_interval(i, i, i, i/3), time_bucket(interval 7 hour, t), time_bucket(interval 1 day, t) FROM times;
SELECT time_bucket(interval 25 hour, t), time_bucket(interval 36 hour, t, timestamp'2020-03-07 02:30:00'), time_bucket(interval 5 month, t, timestamp'2020-01-31 02:30:00'), time_bucket(interval 3 day, n) FROM times;
SELECT date_format(t, 'yyyy-MM-dd HH:mm:ss.SSS'), date_format(t, 'yy M d MMM MMMM E EEEE h hh a H SSSSSS'), date_format(t, 'G y yy yyyy D F Q k K'), date_format(t, 'y yy yyy yyyy') FROM times;
SELECT date_format(t, 'X XX XXX XXXX XXXXX x Z ZZZZ ZZZZZ O OOOO VV'), date_format(d, ''), to_timestamp(s, 'yyyy-MM-dd HH:mm:ss'), to_timestamp(s, 'yyyy-MM-dd HH:mm:ss.SSSSSS') FROM times;
SELECT to_timestamp(s, 'y-M-d H:m:s[.SSSSSS]'), unix_timestamp(s, 'y-M-d H:m:s[.SSSSSS]'), to_date(date_format(t, 'yyyyMMdd'), 'yyyyMMdd'), to_timestamp(date_format(t, 'ddMMyyyyHHmm'), 'ddMMyyyyHHmm') FROM times;
SELECT to_timestamp(date_format(t, 'yyyy HH'), 'yyyy HH'), to_timestamp_ntz(s, 'yyyy-MM-dd HH:mm:ss'), date_trunc('month', t)=timestamp'2020-11-01', date_trunc('day', t)>timestamp'2020-11-01 01:00:00' FROM times;
SELECT trunc(d, 'month')<=date'2020-03-02', trunc(d, 'week')<>date'2020-03-02', trunc(d, 'year')<=>date'2020-01-01', date_trunc('hour', t)<=timestamp'2020-03-08 10:00:00Z' FROM times;
