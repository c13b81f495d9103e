// A real Spark Connect server, from pyspark.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cached, freePorts, javaLacks, JavaServer, mavenJars, succeeds } from './java.mjs';

const VERSION = '4.3.0';
const KAFKA_JARS = [
  `org.apache.spark:spark-sql-kafka-0-10_2.13:${VERSION}`,
  `org.apache.spark:spark-token-provider-kafka-0-10_2.13:${VERSION}`,
  'org.apache.kafka:kafka-clients:3.9.2',
  'org.apache.commons:commons-pool2:2.13.1',
];
/** These servers live for a minute, so the quick compiler and collector serve them best. */
const JAVA_FLAGS = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m';

export const sparkLacks = () =>
  javaLacks() ?? (succeeds('python3', '-c', 'import ensurepip') ? undefined : 'Python 3, with venv');

const sparkHome = async () =>
  path.join(
    await cached(`pyspark-${VERSION}`, async (_, run) => {
      await run('python3', '-m', 'venv', 'venv');
      await run(
        'venv/bin/pip',
        'install',
        '--quiet',
        '--no-deps',
        '--no-compile',
        '--target',
        'libs',
        `pyspark==${VERSION}`,
      );
    }),
    'pyspark',
  );

/** With `workers`, it runs on a standalone cluster of that many processes. */
export async function startSpark({ workers = 0, conf = {} } = {}) {
  const [home, jars] = await Promise.all([
    sparkHome(),
    mavenJars(`spark-kafka-${VERSION}`, KAFKA_JARS, { withDependencies: false }),
  ]);
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'spark-'));
  const env = {
    ...process.env,
    SPARK_HOME: home,
    SPARK_SCALA_VERSION: '2.13',
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_LOCAL_DIRS: cwd,
    JAVA_TOOL_OPTIONS: JAVA_FLAGS,
  };
  const [port, masterPort] = await freePorts(2);
  const master = workers > 0 ? `spark://127.0.0.1:${masterPort}` : 'local[2]';
  const servers = [];
  const launch = (script, args, ready) => {
    servers.unshift(new JavaServer('bash', [path.join(home, 'bin', script), ...args], { cwd, env }));
    return servers[0].until(ready);
  };
  const daemon = (name, args, ready) =>
    launch(
      'spark-class',
      [`org.apache.spark.deploy.${name}`, '--host', '127.0.0.1', '--webui-port', '0', ...args],
      ready,
    );
  const settings = {
    'spark.connect.grpc.binding.address': '127.0.0.1',
    'spark.connect.grpc.binding.port': port,
    'spark.driver.host': '127.0.0.1',
    'spark.ui.enabled': false,
    'spark.jars': fs
      .readdirSync(jars)
      .map((jar) => path.join(jars, jar))
      .join(),
    // Without its native library, Hadoop starts a process to set the permissions of each file.
    'spark.sql.streaming.checkpointFileManagerClass':
      'org.apache.spark.sql.execution.streaming.checkpointing.FileSystemBasedCheckpointFileManager',
    ...conf,
  };
  const flags = Object.entries(settings).flatMap((pair) => ['--conf', pair.join('=')]);
  const spark = {
    port,
    url: `sc://127.0.0.1:${port}`,
    workFolders: Array.from({ length: workers }, (_, i) => path.join(cwd, `worker-${i}`)),
    async startConnect() {
      const args = ['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', '--master', master, ...flags];
      spark.connect = await launch('spark-submit', args, 'Spark Connect server started');
    },
    async stop() {
      // A worker ends its executors only if it is asked to stop.
      await Promise.all(servers.map((server) => server.stop(workers > 0 ? 'SIGTERM' : 'SIGKILL')));
      fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
    },
  };
  try {
    if (workers > 0) {
      fs.writeFileSync(path.join(cwd, 'master.conf'), 'spark.master.rest.enabled false\n');
      await daemon('master.Master', ['--port', masterPort, '--properties-file', 'master.conf'], 'elected leader');
    }
    const joining = spark.workFolders.map((folder) =>
      daemon(
        'worker.Worker',
        ['--cores', 1, '--memory', '1g', '--work-dir', folder, master],
        'Successfully registered',
      ),
    );
    await Promise.all([...joining, spark.startConnect()]);
    return spark;
  } catch (error) {
    await spark.stop();
    throw error;
  }
}
