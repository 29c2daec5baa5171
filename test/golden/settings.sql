-- Keys of the client's own
SET report.region;
SET report.region=north and south;
SET report.region;
SET report.region=;
SET report.region;
SET report.quoted='a=b';
RESET report.quoted;
SET report.quoted;

-- Declared settings
SET spark.sql.caseSensitive;
SET spark.sql.caseSensitive= TRUE ;
SET spark.sql.caseSensitive;
RESET spark.sql.caseSensitive;
SET spark.sql.caseSensitive=perhaps;
SET spark.sql.shuffle.partitions=0;
SET spark.sql.shuffle.partitions=99999999999;
SET spark.sql.parquet.compression.codec=rar;
SET spark.sql.autoBroadcastJoinThreshold=-1;
SET spark.sql.autoBroadcastJoinThreshold=64MB;
SET spark.sql.autoBroadcastJoinThreshold=lots;
SET mapred.reduce.tasks=12;
SET spark.sql.shuffle.partitions;
SET mapred.reduce.tasks;
SET mapred.reduce.tasks=-1;
SET spark.sql.thriftserver.scheduler.pool=accounting;
SET spark.sql.legacy.sizeOfNull;

-- Settings of the whole server
SET spark.sql.hive.version;
SET spark.sql.warehouse.dir=/elsewhere;
RESET spark.sql.warehouse.dir;
SET spark.driver.memory=1g;
SET spark.executor.cores=2;

-- Time zones
SET TIME ZONE 'Asia/Kolkata';
SET spark.sql.session.timeZone;
SET TIME ZONE INTERVAL -3 HOURS;
SET TIME ZONE 'Middle/Earth';
SET TIME ZONE LOCAL;

-- Variables
SET hivevar:floor=7;
SET floor;
SELECT ${floor} AS a, '${hivevar:floor}' AS b, '${hiveconf:floor}' AS c, '${spark:floor}' AS d;
SET ceiling=${floor}0;
SET ceiling;
SELECT '<${missing}>' AS a, '<${hivevar:missing}>' AS b, '${env:SKEP_MISSING}' AS c, '${other:floor}' AS d;
SELECT '$floor ${} ${ floor }' AS a;
SET spark.sql.variable.substitute=false;
SELECT '${floor}' AS a;
SET late=${floor}1;
SET loop=${loop};
SET spark.sql.variable.substitute=true;
SELECT '${late}' AS a;
SELECT '${loop}' AS a;

-- Secrets
SET store.password=opensesame;
SET store.password;
SELECT '${store.password}' AS a;
RESET;
SET floor;
