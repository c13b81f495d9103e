"""Runs the job in the first argument on Spark, as tidemark.mjs does, and prints its figures. Needs pyspark 4.3."""

import json
import sys
import tempfile
import time

from pyspark.sql import SparkSession

job = json.loads(sys.argv[1])
settings = {
    "spark.driver.memory": "5g",
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.shuffle.partitions": job["threads"],
}
spark = SparkSession.builder.master(f"local[{job['threads']}]").config(map=settings).getOrCreate()


def ddl(columns):
    return ", ".join(f"{name} {kind}" for name, kind in columns.items())


reader = spark.readStream.option("maxFilesPerTrigger", job["filesPerBatch"]).option("escape", '"')
reader = reader.format("text") if job.get("asText") else reader.format(job["format"]).schema(ddl(job["columns"]))
reader.load(job["folder"]).createOrReplaceTempView("t")
if table := job.get("table"):
    spark.read.schema(ddl(table["columns"])).csv(table["folder"]).cache().createOrReplaceTempView(table["input"])

totals, ended = [0, 0, 0], []


def add(batch, _):
    for i, value in enumerate(batch.selectExpr("count(*)", "sum(n)", "sum(x)").first()):
        totals[i] += value or 0
    ended.append(time.monotonic())


with tempfile.TemporaryDirectory() as checkpoint:
    writer = spark.sql(job["sql"]).writeStream.option("checkpointLocation", checkpoint).trigger(availableNow=True)
    writer.foreachBatch(add).start().awaitTermination()

first_quarter = job["files"] // job["filesPerBatch"] // 4
print(json.dumps({"totals": totals, "rate": 0.75 * job["rows"] / (ended[-1] - ended[first_quarter - 1])}))
