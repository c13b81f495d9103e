import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import { sameName } from '@tidemark/columnar';
import { type Attribute, columnOf, conjunctsOf, type Expression, hasColumn, passThrough } from '../expression.ts';
import { isStreaming, type JoinType, type Plan, projectOf } from '../logical-plan.ts';
import type { Syntax } from '../syntax.ts';
import { withNewIds } from './operations.ts';
import { rejectMisplaced } from './reach-below.ts';
import { resolve } from './resolve.ts';
import { type Context, scopeOf } from './scope.ts';
import { callExpression, conditionOf } from './typing.ts';

export interface JoinRequest {
  readonly type: JoinType | 'right';
  /** A condition, or the names of columns that must be equal. */
  readonly on: Syntax | readonly string[] | undefined;
  /** Whether the other side's copy of a named key can still be reached by its qualifier, as in SQL. */
  readonly keepsBothKeys: boolean;
}

const TYPES = new Map<string, JoinRequest['type']>(
  Object.entries({
    inner: 'inner',
    cross: 'inner',
    left: 'left',
    leftouter: 'left',
    right: 'right',
    rightouter: 'right',
    semi: 'semi',
    leftsemi: 'semi',
    anti: 'anti',
    leftanti: 'anti',
  } as const),
);

export function joinTypeOf(how: string): JoinRequest['type'] {
  const name = String(how).toLowerCase().replaceAll('_', '');
  const type = TYPES.get(name);
  if (type) return type;
  const problem = /^(full)?(outer)?$/.test(name)
    ? 'A full outer join is not supported.'
    : `There is no join type ${quoted(how)}.`;
  throw new TidemarkError('UNSUPPORTED_JOIN_TYPE', `${problem} Use inner, cross, left, right, left_semi or left_anti.`);
}

export function join(left: Plan, given: Plan, { type, on, keepsBothKeys }: JoinRequest, context: Context): Plan {
  const right = withNewIds(given);
  const names = Array.isArray(on) ? (on as readonly string[]) : [];
  const [leftKeys, rightKeys] = [left, right].map((side) => names.map((name) => keyOf(side, name)));
  const condition =
    on && 'kind' in on
      ? conditionOf(resolve(on, scopeOf([...left.output, ...right.output], context)), context.dialect)
      : leftKeys
          .map((key, i) => callExpression('=', [columnOf(key), columnOf(rightKeys[i])], context.dialect))
          .reduce<Expression | undefined>(
            (all, next) => (all ? callExpression('and', [all, next], context.dialect) : next),
            undefined,
          );
  if (condition) rejectMisplaced([condition]);

  // The side that streams, or whose rows must all be kept, is the one that looks the other up.
  const swaps = type === 'right' || (type === 'inner' && isStreaming(right));
  const joined = swaps
    ? joinOf(right, left, type === 'right' ? 'left' : type, condition)
    : joinOf(left, right, type, condition);
  const [keys, copies] = type === 'right' ? [rightKeys, leftKeys] : [leftKeys, rightKeys];
  const others = [...left.output, ...right.output].filter((column) => !hasColumn([...keys, ...copies], column));
  const hidden = keepsBothKeys ? copies.map((column) => ({ ...column, isHidden: true })) : [];
  return projectOf(
    joined,
    [...keys, ...others, ...hidden].filter((column) => hasColumn(joined.output, column)).map(passThrough),
  );
}

export function joinOf(rows: Plan, table: Plan, type: JoinType, condition: Expression | undefined): Plan {
  if (isStreaming(table)) {
    const problem = isStreaming(rows)
      ? 'Joining two streams is not supported'
      : 'This join would have to wait for the end of a stream';
    throw new TidemarkError(
      'UNSUPPORTED_STREAMING_OPERATION',
      `${problem}. Put the stream on the left, and read the right side with read or CREATE TABLE.`,
    );
  }
  const output = type === 'semi' || type === 'anti' ? rows.output : [...rows.output, ...table.output];
  return Object.freeze({
    kind: 'join',
    inputs: [rows, table],
    type,
    conditions: condition ? conjunctsOf(condition) : [],
    output,
  });
}

function keyOf({ output }: Plan, name: string): Attribute {
  const key = output.find((column) => !column.isHidden && sameName(column.name, name));
  if (key) return key;
  const names = output.map((column) => column.name);
  throw new TidemarkError(
    'UNRESOLVED_USING_COLUMN_FOR_JOIN',
    `One side of the join has no column \`${name}\` among (${names.join(', ')}).${didYouMean(name, names)}`,
  );
}
