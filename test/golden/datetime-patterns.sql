SELECT to_timestamp("01/02/20", "dd/MM/yy"), to_timestamp("2020-02-30", "yyyy-MM-dd"), to_timestamp("2020 1", "yyyy[ M][ d]");
SELECT to_timestamp("20201", "yyyyM"), to_timestamp("1122020", "dMMyyyy"), to_timestamp("2020123", "yyyyDDD");
SELECT to_timestamp("202012", "yyyyDD"), to_timestamp("24", "kk"), to_timestamp("0 AM", "K a");
SELECT to_timestamp("0", "h"), to_timestamp("12 13", "h H"), to_timestamp("AD 0", "G y");
SELECT to_timestamp("Anno Domini 5", "GGGG y"), to_timestamp("+05", "x"), to_timestamp("Z", "x");
SELECT to_timestamp("+0000", "Z"), to_timestamp("-00:30", "XXX"), to_timestamp("+05:30:15", "XXXXX");
SELECT to_timestamp("+053", "X"), to_timestamp("GMT+5:30", "O"), to_timestamp("GMT+05:30", "OOOO");
SELECT to_timestamp("GMT", "ZZZZ"), to_timestamp("UTC+1", "O"), to_timestamp("UTC", "z");
SELECT to_timestamp("utc", "z"), to_timestamp("Z", "z"), to_timestamp("Z", "VV");
SELECT to_timestamp("GMT+1", "z"), to_timestamp("UTC+01:00", "VV"), to_timestamp("Asia/Kolkata", "z");
SELECT to_timestamp("America/Port-au-Prince", "VV"), to_timestamp("Etc/GMT+5", "VV"), to_timestamp("America/Argentina/Buenos_Aires", "VV");
SELECT to_timestamp("CET", "VV"), to_timestamp("EST", "VV"), to_timestamp("Coordinated Universal Time", "zzzz");
SELECT to_timestamp("Greenwich Mean Time", "zzzz"), to_timestamp("+01:00 Asia/Tokyo", "XXX VV"), to_timestamp("123", "ssS");
SELECT to_timestamp("1234", "ssSS"), to_timestamp("59.1234", "ss.SSS"), to_timestamp("60", "ss");
SELECT to_timestamp(" 2020", "yyyy"), to_timestamp("2020 ", "yyyy"), to_timestamp("２０２０", "yyyy");
SELECT to_timestamp("-1", "M"), to_timestamp("002", "M"), to_timestamp("99999999999999999999", "y");
SELECT to_timestamp("Sept", "MMM"), to_timestamp("may", "MMMM"), to_timestamp("2020-01-01T10:00:00.123Z", "yyyy-MM-dd'T'HH:mm:ss.SSSX");
SELECT to_timestamp("10:00 5", "HH:mm S"), to_timestamp("2020", "[[yyyy"), to_timestamp("2020 2021", "yyyy yyyy");
SELECT to_timestamp("2020-07 GMT", "yyyy-MM z"), to_timestamp("2020-07 PDT", "yyyy-MM z"), to_timestamp("2020-07 MDT", "yyyy-MM z");
SELECT to_timestamp("2020-07 CDT", "yyyy-MM z"), to_timestamp("2020-07 EDT", "yyyy-MM z"), to_timestamp("2020-07 AKST", "yyyy-MM z");
SELECT to_timestamp("2020-07 AKDT", "yyyy-MM z"), to_timestamp("2020-07 HST", "yyyy-MM z"), to_timestamp("2020-07 EET", "yyyy-MM z");
SELECT to_timestamp("2020-07 EEST", "yyyy-MM z"), to_timestamp("2020-07 MSK", "yyyy-MM z"), to_timestamp("2020-07 KST", "yyyy-MM z");
SELECT to_timestamp("2020-07 HKT", "yyyy-MM z"), to_timestamp("2020-07 SGT", "yyyy-MM z"), to_timestamp("2020-07 AEDT", "yyyy-MM z");
SELECT to_timestamp("2020-07 NZST", "yyyy-MM z"), to_timestamp("2020-07 NZDT", "yyyy-MM z"), to_timestamp("2020-07 pst", "yyyy-MM z");
-- Text in a column is read by DuckDB where it can be, and must give the same.
CREATE TEMPORARY VIEW texts AS SELECT explode(array(
  '1/2/2020 3', '01/02/2020 23', '13/2/2020 3', '0/2/2020 3',
  '2/30/2020 3', '1/2/2020 24', '001/2/2020 3', '1/2/0000 3',
  '1/2/20 3', ' 1/2/2020 3', '29-Feb-2020', '29-FEB-2020',
  '29-Feb-2021', '01-Foo-2020', '2020-01-02T03:04:05.6', '2020-01-02T03:04:05.678',
  '2020-01-02T03:04:60.678', '20200102', '2020012', '20201302'
)) s;
SELECT s, to_timestamp(s, 'M/d/yyyy H'), to_date(s, 'dd-MMM-yyyy'), to_date(s, 'yyyyMMdd') FROM texts;
SELECT s, to_timestamp(s, "yyyy-MM-dd'T'HH:mm:ss.SSS"), to_date(s, 'yyyyMd') FROM texts;
SELECT date_format('2020-03-14', p) FROM VALUES ('QQQQ qqq'), ('LLLL[ d]'), ("'o''clock' ''"), ('GGGG'), (NULL) v(p);
SELECT date_format(DATE '2020-03-14', 'Y');
SELECT date_format(DATE '2020-03-14', 'u');
SELECT date_format(DATE '2020-03-14', 'e');
SELECT date_format(DATE '2020-03-14', 'HHH');
SELECT date_format(DATE '2020-03-14', 'DDDD');
SELECT date_format(DATE '2020-03-14', 'qqqqq');
SELECT date_format(DATE '2020-03-14', 'MMMMM');
SELECT date_format(DATE '2020-03-14', 'yyyyyyy');
SELECT date_format(DATE '2020-03-14', 'V');
SELECT date_format(DATE '2020-03-14', 'T');
SELECT date_format(DATE '2020-03-14', '#');
SELECT date_format(DATE '2020-03-14', 'yyyy]');
SELECT date_format(DATE '2020-03-14', 'XXXXXX');
SELECT date_format(DATE '2020-03-14', 'A');
SELECT to_timestamp('Mon', 'E');
SELECT to_timestamp('1', 'Q');
-- @refused
SELECT to_timestamp('2020 BST', 'yyyy z');
