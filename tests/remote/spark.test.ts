// These suites share one server, which takes long to start and to warm up.
import { afterAll, beforeAll, describe } from 'vitest';
import { testSession } from '../support/index.ts';
import { describeWithSpark } from '../support/needs.ts';
import { startSpark } from '../support/spark.mjs';
import { conformanceSuites } from './conformance.ts';
import { frameTests } from './frames.ts';
import { queryTests } from './queries.ts';

const TOKEN = 'open-sesame';

describeWithSpark('on Spark', () => {
  let spark;
  beforeAll(
    async () => void (spark = await startSpark({ conf: { 'spark.connect.authenticate.token': TOKEN } })),
    900_000,
  );
  afterAll(() => spark?.stop());
  const urlOf = () => `${spark.url}/;token=${TOKEN}`;
  const sessionOf = () => testSession({ remote: urlOf(), numShufflePartitions: 1 });

  describe('frames', () => frameTests(sessionOf));
  describe('queries', () => queryTests(sessionOf, urlOf, TOKEN));
  conformanceSuites(sessionOf);
});
