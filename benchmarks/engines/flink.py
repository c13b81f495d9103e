"""Runs the job in the first argument on Flink, and prints its figures. Needs apache-flink 2.3.

Flink reads a folder's files in any order, so they are first joined into one for each thread, each in order of time.
The rate is that of the whole job, in a JVM that a run on the first file has warmed up.
"""

import json
import sys
import tempfile
import time
from pathlib import Path

from pyflink.common import Configuration
from pyflink.table import EnvironmentSettings, TableEnvironment

job = json.loads(sys.argv[1])


def run(files, scratch):
    lanes = Path(tempfile.mkdtemp(dir=scratch))
    for i, file in enumerate(files):
        with open(lanes / str(i % job["threads"]), "ab") as lane:
            lane.write(file.read_bytes())
    settings = {
        "parallelism.default": str(job["threads"]),
        "table.local-time-zone": "UTC",
        "pipeline.object-reuse": "true",
        "rest.bind-address": "127.0.0.1",
        "execution.checkpointing.interval": "10s",
        "execution.checkpointing.dir": Path(scratch, "checkpoints").as_uri(),
    }
    configuration = Configuration()
    for key, value in settings.items():
        configuration.set_string(key, value)
    env = TableEnvironment.create(EnvironmentSettings.new_instance().in_streaming_mode().with_configuration(configuration).build())
    columns = ", ".join(f"{name} {kind}" for name, kind in job["columns"].items())
    env.execute_sql(
        f"""CREATE TABLE t ({columns}, ts AS {job['flink']['time']}, WATERMARK FOR ts AS ts - INTERVAL '10' SECOND)
        WITH ('connector' = 'filesystem', 'path' = '{lanes}', 'format' = 'csv', 'source.report-statistics' = 'NONE')"""
    )
    # One window over all of processing time would never fire, so the totals are taken in a window of event time.
    results = job["flink"]["sql"].replace("SELECT ", "SELECT window_time wt, ", 1).replace("window_start, window_end", "window_start, window_end, window_time")
    env.execute_sql(f"CREATE VIEW results AS {results}")
    updates = env.execute_sql(
        f"""SELECT count(*), sum(CAST(n AS BIGINT)), sum(CAST(x AS BIGINT))
        FROM TABLE(TUMBLE(TABLE results, DESCRIPTOR(wt), INTERVAL '1' DAY))
        WHERE closes < {job['lastSecond']} GROUP BY window_start, window_end"""
    )
    start = time.monotonic()
    with updates.collect() as rows:
        totals = [sum(column) for column in zip(*rows)]
    return {"totals": totals, "rate": job["rows"] / (time.monotonic() - start)}


with tempfile.TemporaryDirectory() as folder:
    inputs = sorted(Path(job["folder"]).glob("*.txt"))
    run(inputs[:1], folder)
    print(json.dumps(run(inputs, folder)))
