/** Skep's release. A test keeps it equal to the one in package.json. */
export const VERSION = '0.1.0';

/** The release of Spark that Skep answers as, and whose records it writes. ODBC drivers turn features off for a low one. */
export const SPARK_VERSION = '4.3.0';
