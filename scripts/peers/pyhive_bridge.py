"""Runs PyHive for a Node program: one JSON request a line on standard input, one JSON reply a line on output."""

import json
import math
import sys
import time

# PyHive would load this only while connecting, where the benchmark would count it against the server.
import thrift_sasl  # noqa: F401
from pyhive import hive

LARGEST_EXACT_INTEGER = 2**53 - 1

connection = None


def cell(value):
    """The value in a form that JSON keeps exactly."""
    if isinstance(value, bytes):
        return "0x" + value.hex()
    if isinstance(value, float) and (not math.isfinite(value) or repr(value) == "-0.0"):
        return json.dumps(value)
    if isinstance(value, int) and abs(value) > LARGEST_EXACT_INTEGER:
        return str(value)
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    return repr(value)


def connect(options, as_sent):
    global connection
    if as_sent:
        # Otherwise PyHive turns the server's text for decimals and timestamps into Python objects.
        hive.TYPES_CONVERTER.clear()
    connection = hive.connect(**options)
    return {}


def execute(sql):
    started = time.perf_counter()
    cursor = connection.cursor()
    cursor.execute(sql)
    rows = cursor.fetchall()
    columns = [[name, kind.removesuffix("_TYPE").lower()] for name, kind, *_ in cursor.description]
    cursor.close()
    seconds = time.perf_counter() - started
    return {"columns": columns, "rows": [[cell(value) for value in row] for row in rows], "seconds": seconds}


def close():
    if connection:
        connection.close()
    return {}


CALLS = {"connect": connect, "execute": execute, "close": close}

print("{}", flush=True)
for line in sys.stdin:
    name, *arguments = json.loads(line)
    try:
        reply = CALLS[name](*arguments)
    except hive.OperationalError as failure:
        status = failure.args[0].status
        reply = {"error": status.errorMessage, "sqlState": status.sqlState}
    print(json.dumps(reply), flush=True)
