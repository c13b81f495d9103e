import { describe, test } from 'vitest';
import { sharedSession } from '../support/index.ts';
import { suitesIn } from './cases.ts';
import { checkExpression } from './expression-case.ts';

const session = sharedSession({ executors: 1 });

describe.each(suitesIn('expressions'))('%s', (_, cases) => {
  test.each(cases.map((recorded) => [recorded.expr, recorded.schema, recorded]))('%s on %s', (_, __, recorded) =>
    checkExpression(session, recorded),
  );
});
