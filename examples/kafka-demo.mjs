// Two queries on one topic of lines such as `1,2,6` (id, value, second): a windowed aggregation, and a plain copy.
//
//   node examples/kafka-demo.mjs [SERVERS] [TOPIC]
//   echo 1,1,1 | kcat -P -b localhost:9092 -t demo     and then 1,2,6 and 1,3,16
//
// The tables go to standard output and the rest to standard error. Ctrl-C stops it.
import { createSession } from 'tidemark';
import { col, collect_list, split, window } from 'tidemark/functions';

const [servers = ':9092', topic = 'demo'] = process.argv.slice(2);
const session = createSession({ numShufflePartitions: 1 });
session.streams.on('progress', (progress) => progress.name === 'windows' && console.error(JSON.stringify(progress)));
process.once('SIGINT', () => session.stop());

const events = session.readStream
  .format('kafka')
  .option('kafka.bootstrap.servers', servers)
  .option('subscribe', topic)
  .load()
  .withColumn('tokens', split(col('value').cast('string'), ','))
  .selectExpr('tokens[0] AS id', 'cast(tokens[1] AS int) AS v', 'cast(tokens[2] AS long) AS second')
  .withColumn('event_time', col('second').cast('timestamp'));

await events.writeStream
  .foreachBatch(async (batch) => {
    for (const { id, v, second } of await batch.collect()) console.error(`seen: id ${id}, v ${v}, second ${second}`);
  })
  .start();

await events
  .withWatermark('event_time', '10 seconds')
  .groupBy('id', window('event_time', '5 seconds'))
  .agg(collect_list('v').alias('vs'), collect_list('second').alias('seconds'))
  .writeStream.queryName('windows')
  .format('console')
  .option('truncate', false)
  .outputMode('append')
  .trigger({ processingTime: '1 second' })
  .start();

await session.streams.awaitAnyTermination().finally(() => session.stop());
