"""Usage: tpc.py tpch|tpcds SCALE FOLDER. Writes a folder of Parquet for each table, and suite.json with the queries."""

import json
import sys
from importlib.resources import files
from pathlib import Path

import duckdb

GENERATORS = {"tpch": "dbgen", "tpcds": "dsdgen"}

suite, scale, folder = sys.argv[1], float(sys.argv[2]), Path(sys.argv[3])
extension = files(f"duckdb_extension_{suite}") / "extensions" / f"v{duckdb.__version__}" / f"{suite}.duckdb_extension"

database = duckdb.connect(config={"autoinstall_known_extensions": False})
database.load_extension(str(extension))
database.execute("SET enable_progress_bar = false")
database.execute(f"CALL {GENERATORS[suite]}(sf = {scale})")

tables = []
for (name,) in database.execute("SHOW TABLES").fetchall():
    table = database.table(name)
    (folder / name).mkdir()
    table.write_parquet(str(folder / name / "part-0.parquet"))
    tables.append({"name": name, "columns": [[column, str(kind)] for column, kind in zip(table.columns, table.types)]})

queries = [text for (text,) in database.execute(f"SELECT query FROM {suite}_queries() ORDER BY query_nr").fetchall()]
(folder / "suite.json").write_text(json.dumps({"tables": tables, "queries": queries}))
