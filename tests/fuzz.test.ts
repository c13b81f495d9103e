// Our own parsers on valid input with a few random changes, against simple references.
import { expect, test } from 'vitest';
import { sharedSession } from './support/index.ts';
import { Random, seeds } from './support/random.ts';

const session = sharedSession();
const one = () => session.createDataFrame([{ a: 1, t: new Date(0) }], 'a int, t timestamp');
const repeated = (count, first, next) => Array.from({ length: count }).reduce(next, first);

function mutated(random, text, pieces) {
  return repeated(random.int(0, 3), text, (now) => {
    const at = random.int(0, now.length);
    return now.slice(0, at) + random.pick(['', ...pieces]) + now.slice(at + random.int(0, 2));
  });
}

test.each(seeds(5))('JSON is taken exactly when JSON.parse takes it, seed %i', async (seed) => {
  const random = new Random(seed);
  const valid = '{"a":12,"s":"x\\n\\u00e9y","o":{"p":[1.5e3,true,null,{}],"q":-0.25}}';
  const texts = random.list(4000, () => mutated(random, valid, [...'{}[]":,\\ .-0e', 'null', '\t']));
  const frame = session.createDataFrame(
    texts.map((text) => [text]),
    'text string',
  );
  const rows = await frame.selectExpr("from_json(text, 's string, _corrupt_record string') AS parsed").collect();
  const reference = (text) => {
    try {
      const { s = null } = JSON.parse(text);
      return typeof s === 'string' || s === null ? { s } : 'other';
    } catch {
      return 'malformed';
    }
  };
  const wrong = texts.filter((text, i) => {
    const [expected, { s, _corrupt_record: corrupt }] = [reference(text), rows[i].parsed];
    return expected === 'malformed' ? corrupt !== text : expected !== 'other' && (corrupt !== null || s !== expected.s);
  });
  expect(wrong).toEqual([]);
});

test.each(seeds(5))('a line of CSV is cut as a regular expression cuts it, seed %i', async (seed) => {
  const random = new Random(seed);
  const field = '"((?:[^"]|"")*)"|([^",][^,]*|)';
  const pattern = new RegExp(`^(?:${field}),(?:${field}),(?:${field})$`);
  const texts = random.list(4000, () => mutated(random, 'ab,"c,""d""",é', [...'",xé', '""'])).filter(Boolean);
  const frame = session.createDataFrame(
    texts.map((text) => [text]),
    'text string',
  );
  const rows = await frame
    .selectExpr("from_csv(text, 'a string, b string, c string, _corrupt_record string') AS parsed")
    .collect();
  const wrong = texts.filter((text, i) => {
    const [match, { _corrupt_record: corrupt, ...fields }] = [pattern.exec(text), rows[i].parsed];
    const expected = match && [1, 3, 5].map((at) => match[at]?.replaceAll('""', '"') || match[at + 1] || null);
    return expected
      ? corrupt !== null || JSON.stringify(Object.values(fields)) !== JSON.stringify(expected)
      : corrupt !== text;
  });
  expect(wrong).toEqual([]);
});

test.each(seeds(3))(
  'an ISO time is what Date makes of it, or null where no such time exists, seed %i',
  async (seed) => {
    const random = new Random(seed);
    const texts = random.list(5000, () => {
      const text = new Date(random.int(-3e13, 2e14)).toISOString();
      const at = random.pick([5, 6, 8, 9, 11, 14, 17]);
      return text.slice(0, at) + random.int(0, 9) + text.slice(at + 1);
    });
    const frame = session.createDataFrame(
      texts.map((text) => [text]),
      'text string',
    );
    const rows = await frame.selectExpr('try_cast(text AS timestamp) AS time').collect();
    expect(rows.map(({ time }) => time?.toJSON() ?? null)).toEqual(
      texts.map((text) => (new Date(text).toJSON() === text ? text : null)),
    );
  },
);

test.each(seeds(3))('arithmetic in SQL has the precedence of JavaScript, seed %i', async (seed) => {
  const random = new Random(seed);
  const term = (depth) =>
    depth === 0
      ? `${random.int(1, 9)}`
      : random.pick([
          `${term(depth - 1)} ${random.pick([...'+-*&|^'])} ${term(depth - 1)}`,
          `(${term(depth - 1)})`,
          `- (${term(depth - 1)})`,
          `~ ${term(depth - 1)}`,
        ]);
  const texts = random.list(100, () => term(3));
  const [row] = await one()
    .selectExpr(texts.map((text, i) => `${text} AS c${i}`))
    .collect();
  expect(Object.values(row)).toEqual(texts.map((text) => new Function(`return (${text}) | 0`)()));
});

test.each(seeds(3))('mangled SQL is planned or refused with a code, seed %i', (seed) => {
  const random = new Random(seed);
  one().createOrReplaceTempView('v');
  const words =
    `SELECT a , window . start , sum ( CASE WHEN a IN ( 1 , 2 ) THEN a ELSE - 1 END ) AS s FROM v WATERMARK t DELAY OF INTERVAL 1 SECOND
    WHERE a BETWEEN 0 AND 9 AND cast ( t AS string ) LIKE '%1' GROUP BY a , window ( t , '1 hour' ) HAVING count ( * ) > 0 ORDER BY 1 DESC LIMIT 3`.split(
      /\s+/,
    );
  const uncoded = random.list(1000, () => {
    const text = repeated(random.int(1, 2), words, (now) =>
      now.toSpliced(random.int(0, now.length), random.int(0, 2), random.pick(['', ...words])),
    ).join(' ');
    try {
      return void session.sql(text);
    } catch (error) {
      return error.name === 'TidemarkError' ? undefined : `${text}: ${error}`;
    }
  });
  expect(uncoded.filter(Boolean)).toEqual([]);
});
