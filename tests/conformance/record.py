"""Fills in Spark's answers for the cases in the given files: python record.py cases/streams/mine.json ...

A case needs only its inputs. Answers that it has already are replaced. Needs pyspark 4.3.0 and Java 17.
"""

import json
import re
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from pyspark.sql import SparkSession, functions


def columns_of(ddl):
    return [column.split(" ", 1) for column in re.split(r",\s+", ddl)]


def text_ddl(ddl):
    return ", ".join(f"{name} string" for name, _ in columns_of(ddl))


def typed(frame, ddl):
    return frame.select([functions.col(name).cast(kind).alias(name) for name, kind in columns_of(ddl)])


def table(spark, ddl, rows):
    return typed(spark.createDataFrame(rows, text_ddl(ddl)).coalesce(1), ddl)


def rows_as_text(frame):
    numbered = frame.toDF(*[f"c{i}" for i in range(len(frame.columns))])
    return [list(row) for row in numbered.select([functions.col(name).cast("string") for name in numbered.columns]).collect()]


def error_class(error):
    """The first class that says what went wrong, and not merely that something did."""
    wrappers = {"STREAM_FAILED", "FOREACH_BATCH_USER_FUNCTION_ERROR", "FAILED_READ_FILE"}
    names = re.findall(r"\[([A-Z][A-Z_]+)(?:\.[A-Z_]+)?\] ", str(error))
    return next((name for name in names if name not in wrappers), "ANY")


@contextmanager
def configured(spark, settings):
    before = {key: spark.conf.get(key) for key in settings}
    for key, value in settings.items():
        spark.conf.set(key, value)
    yield
    for key, value in before.items():
        spark.conf.set(key, value)


def start(spark, case, folder, batches):
    frames = {}
    for name in case.get("streams", ["events"]):
        (folder / name).mkdir()
        frames[name] = typed(spark.readStream.schema(text_ddl(case["schema"])).json(str(folder / name)), case["schema"])
    for name, given in case.get("tables", {}).items():
        frames[name] = table(spark, given["schema"], given["rows"])
    for name, frame in frames.items():
        frame.createOrReplaceTempView(name)
    result = eval(case["query"], {**vars(functions), **frames, "session": spark, "true": True, "false": False})
    writer = result.writeStream.outputMode(case["mode"]).option("checkpointLocation", str(folder / "checkpoint"))
    query = writer.foreachBatch(lambda batch, batch_id: batches.append((batch_id, rows_as_text(batch)))).start()
    case["columns"] = [list(column) for column in result.dtypes]
    return query


def record_stream(spark, case, folder):
    batches = []
    try:
        query = start(spark, case, folder, batches)
    except Exception as error:
        case["refused"] = error_class(error)
        case.pop("steps", None)
        return
    names = [name for name, _ in columns_of(case["schema"])]
    for i, step in enumerate(case["steps"]):
        (folder / "next").write_text("".join(json.dumps(dict(zip(names, row))) + "\n" for row in step["add"]))
        (folder / "next").rename(folder / step.get("stream", "events") / f"{i}.json")
        try:
            query.processAllAvailable()
        except Exception as error:
            step["fails"] = error_class(error)
            del case["steps"][i + 1 :]
            return
        reports = {report["batchId"]: report for report in query.recentProgress if "addBatch" in report["durationMs"]}
        step["batches"] = [
            {
                "batchId": batch_id,
                "watermark": (reports[batch_id]["eventTime"] or {}).get("watermark"),
                "stateRows": [operator["numRowsTotal"] for operator in reports[batch_id]["stateOperators"]],
                "rows": rows,
            }
            for batch_id, rows in batches
        ]
        batches.clear()
    query.stop()


def record_expression(spark, case):
    def frame(rows):
        return table(spark, case["schema"], [row["in"] for row in rows]).select(functions.expr(case["expr"]))

    def answers(rows):
        try:
            return [value for [value] in rows_as_text(frame(rows))]
        except Exception as error:
            return [{"error": error_class(error)}] if len(rows) == 1 else [answers([row])[0] for row in rows]

    try:
        case["type"] = frame([]).dtypes[0][1]
    except Exception as error:
        case["refused"], case["rows"] = error_class(error), []
        return
    strict = answers(case["rows"])
    with configured(spark, {"spark.sql.ansi.enabled": "false"}):
        lenient = answers(case["rows"])
    case["rows"] = [
        {"in": row["in"], "out": out, **({} if off == out else {"ansiOff": off})}
        for row, out, off in zip(case["rows"], strict, lenient)
    ]


def main():
    settings = {"spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false", "spark.driver.host": "127.0.0.1"}
    settings |= {"spark.sql.shuffle.partitions": "1", "spark.sql.session.timeZone": "UTC"}
    spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    for file in map(Path, sys.argv[1:]):
        cases = json.loads(file.read_text())
        for case in cases:
            with configured(spark, case.get("conf", {})), tempfile.TemporaryDirectory() as folder:
                record_expression(spark, case) if "expr" in case else record_stream(spark, case, Path(folder))
        file.write_text("[\n" + ",\n".join(json.dumps(case, ensure_ascii=False) for case in cases) + "\n]\n")


if __name__ == "__main__":
    main()
