import { typeText } from '@tidemark/columnar';
import { type Dialect, type Expression, partsOf } from './expression.ts';
import { nodesOf, type Plan } from './logical-plan.ts';

/** The settings that a plan's expressions were written under. A zone counts only for one that handles times. */
export function dialectsIn(plan: Plan): Partial<Dialect>[] {
  return nodesOf(plan)
    .flatMap(expressionsOf)
    .flatMap(partsOf)
    .flatMap((part) => {
      const castMode = part.kind === 'cast' && part.mode !== 'try' ? part.mode === 'ansi' : undefined;
      const dialect =
        'dialect' in part
          ? part.dialect
          : part.kind === 'cast'
            ? { ansi: castMode, timeZone: part.timeZone }
            : undefined;
      const hasTimes =
        [part, ...part.args].some(({ type }) => typeText(type).includes('timestamp')) ||
        ('name' in part && part.name.includes('unix'));
      return dialect ? [{ ansi: dialect.ansi, timeZone: hasTimes ? dialect.timeZone : undefined }] : [];
    });
}

function expressionsOf(node: Plan): readonly Expression[] {
  switch (node.kind) {
    case 'project':
      return node.items.map(({ expression }) => expression);
    case 'filter':
      return [node.condition];
    case 'generate':
      return [node.generated.expression];
    case 'aggregate':
      return [...node.keys, ...node.aggregates].map(({ expression }) => expression);
    case 'sort':
      return node.orders.map(({ expression }) => expression);
    case 'join':
      return node.conditions;
    default:
      return [];
  }
}
