export const HELP = `Windowed counts, sums and sessions over files, standard input or Kafka, in Spark's SQL.

Usage
  tidemark run     JOB.sql | -e "SQL"  [options]   run a query or a script
  tidemark explain JOB.sql | -e "SQL"  [options]   show its plans, and what was inferred from its files
  tidemark tune    JOB.sql | -e "SQL"  [options]   time it on a sample, and recommend settings
  tidemark serve  [JOB.sql] --data DIR [options]   take SQL and events over HTTP, and keep the queries running
  tidemark checkpoint show   DIR                   say where a checkpoint stands
  tidemark checkpoint verify DIR                   read all of it, and check it for damage
  tidemark checkpoint state  DIR [--operator N]    print its open groups

Examples
  tidemark run -e "SELECT origin, window.start, avg(delay) FROM 'flights.csv' GROUP BY origin, window(date, '1 hour')"
  cat clicks.jsonl | tidemark run --format csv -e "SELECT page, count(*) FROM stdin GROUP BY page"
  tidemark run -e "SELECT * FROM 'sales.csv' WITH (dateOrder 'DMY') LIMIT 10"
  tidemark run revenue.sql --follow --checkpoint checkpoint/ --ui

Running
  -e, --execute SQL          the text to run, in place of a file
  --checkpoint DIR           keep state here, and resume from it
  --output-mode MODE         append, update or complete; by default append if the query allows it
  --format FORMAT            how a SELECT prints: table (the default), csv or json
  --escape-formulas          in CSV, guard text that a spreadsheet would run as a formula
  --follow                   wait for more files, where the query would otherwise end
  --drain                    emit every open window at the end, also with a checkpoint or on Ctrl-C
  --ui                       show the queries on a web page
  --remote URL               run on a Spark cluster, as in sc://host:15002
  --detach                   leave the queries running there, and exit

Event time and bad input
  --idle-timeout TIME        move event time on with the clock once input has been quiet this long, as in '1 minute'
  --max-future-skew TIME     keep rows this far ahead of the clock from moving the watermark
  --per-partition            let the watermark follow the slowest Kafka partition
  --late-rows DIR            write the rows that the watermark drops here
  --bad-records DIR          write the records that cannot be read or evaluated here, and go on

Serving
  --data DIR                 keep streams, checkpoints and the files of SQL that comes over HTTP here
  --port N, --host ADDRESS   where serve and --ui listen; 4040 on 127.0.0.1 by default
  --token-file FILE          the token that any other address needs; or set TIDEMARK_TOKEN
  --allow-host NAME          a name by which clients reach the server; it can be repeated
  --allow-address HOST:PORT  a broker or socket that SQL over HTTP may reach; it can be repeated
  --max-backlog SIZE         how much a stream holds for its queries before posts get 429; 1g by default

All commands
  --partitions N             partitions of state; by default one for each executor
  --executors N              threads; by default one for each core
  --state-memory SIZE        the memory of each query's state, as in 512m; by default a quarter of all
  --time-zone ZONE           such as Europe/Berlin; by default the system's
  -q, --quiet                print no progress and no summary
  -h, --help                 print this
  -v, --version              print the version

Results go to standard output, and all else to standard error. The exit code is 0 for a clean end or stop, 1 if a query
was refused or failed, and 2 for a wrong command line.
`;
