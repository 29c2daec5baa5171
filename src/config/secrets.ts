const REDACTED = '*********(redacted)';

/** Spark hides a value when it, or its key, matches this. */
const SPARK_SECRET = /secret|password|token|access[.]?key|url/i;

/** What the administrator gave is another person's to a session, so more of it is hidden. */
const ADMINISTRATOR_SECRET_KEY = /pass|credential|private|cookie|(^|[._-]|api|access|account)key($|[._-])|[._]pwd$|dsn/i;
const URL_WITH_PASSWORD = /:\/\/[^/@\s]{1,1024}@/;

/** A value of the session's own, as it may be shown. */
export function redactOwn(key: string, value: string): string {
  return SPARK_SECRET.test(key) || SPARK_SECRET.test(value) ? REDACTED : value;
}

/** A value from the server's files, command line or environment, as a session may see it. */
export function redactServers(key: string, value: string): string {
  return ADMINISTRATOR_SECRET_KEY.test(key) || URL_WITH_PASSWORD.test(value) ? REDACTED : redactOwn(key, value);
}
