import { type Attribute, type Expression, type Named, newAttribute } from '../expression.ts';
import type { Syntax } from '../syntax.ts';
import { columnName, resolveAll } from './resolve.ts';
import type { Scope } from './scope.ts';

export interface Item {
  readonly expression: Expression;
  readonly name: string;
}

export function resolveItems(list: readonly Syntax[], scope: Scope): Item[] {
  return list.flatMap((syntax) =>
    resolveAll(syntax, scope).map(({ expression, name }) => ({
      expression,
      name: name ?? columnName(syntax, scope),
    })),
  );
}

/** A column that is only passed on or renamed stays what it was: an event time, or a session. */
export function named({ expression, name }: Item): Named {
  if (expression.kind !== 'column')
    return {
      expression,
      attribute: newAttribute({ name, type: expression.type, watermarkDelayMs: delayOf(expression) }),
    };
  const { attribute } = expression;
  const isSame = name.toLowerCase() === attribute.name.toLowerCase();
  return {
    expression,
    attribute: isSame
      ? { ...attribute, name, isHidden: false }
      : newAttribute({ ...attribute, name, qualifier: undefined, isHidden: false }),
  };
}

const KEEP_EVENT_TIME = new Set(['window', 'session_window', 'calendar_window', 'window_time']);

/** Any other computation on an event time gives a plain timestamp, which the watermark says nothing about. */
function delayOf(expression: Expression): Attribute['watermarkDelayMs'] {
  if (expression.kind === 'column') return expression.attribute.watermarkDelayMs;
  return (expression.kind === 'scalar' || expression.kind === 'generator') && KEEP_EVENT_TIME.has(expression.name)
    ? delayOf(expression.args[0])
    : undefined;
}
