import { expressionText } from '../expression-text.ts';
import type { Feed, Operator, PhysicalPlan, Step } from './physical-plan.ts';

/** A plan as a tree of boxes for people, with the sink at its root. */
export interface Outline {
  readonly title: string;
  readonly details: readonly string[];
  /** Which figure of a batch counts the rows that leave it: those of a source, or those into or out of a stage's operator. */
  readonly counter?: { readonly source: string } | { readonly stage: number; readonly side: 'in' | 'out' };
  readonly inputs: readonly Outline[];
}

export function outlineOf(plan: PhysicalPlan, sink: string): Outline {
  function feedOutline({ from, index, steps }: Feed): Outline {
    const origin = from === 'scan' ? sourceOutline(plan.scans[index].relation.description) : stageOutline(index);
    const details = steps.flatMap(stepText);
    return details.length > 0 ? { title: 'Each row', details, inputs: [origin] } : origin;
  }

  function stageOutline(stage: number): Outline {
    const { feeds, operator } = plan.stages[stage];
    const inputs = feeds.map(feedOutline);
    const counter = { stage, side: 'in' } as const;
    const input = inputs.length > 1 ? { title: 'Union', details: [], counter, inputs } : { counter, ...inputs[0] };
    if (operator.kind === 'output') return { title: 'Sink', details: [sink], inputs: [input] };
    return { ...operatorText(operator), counter: { stage, side: 'out' }, inputs: [input] };
  }

  return stageOutline(plan.stages.length - 1);
}

const sourceOutline = (source: string): Outline => ({
  title: 'Source',
  details: [source],
  counter: { source },
  inputs: [],
});

function stepText(step: Step): string[] {
  switch (step.kind) {
    case 'project':
      return [];
    case 'filter':
      return [`keep if ${expressionText(step.condition)}`];
    case 'watermark':
      return [`watermark on ${step.eventTime.name}, ${step.rule.delayMs / 1000} s behind`];
    case 'generate':
      return [expressionText(step.generated.expression)];
    case 'join':
      return [`${step.type} join on ${step.keys.map((key) => expressionText(key)).join(', ') || 'every row'}`];
  }
}

function operatorText(operator: Operator): Pick<Outline, 'title' | 'details'> {
  if (operator.kind === 'gather')
    return {
      title: operator.orders.length > 0 ? 'Sort' : 'Limit',
      details: operator.limit < Infinity ? [`first ${operator.limit}`] : [],
    };
  const keys = (operator.state?.columns ?? []).filter(({ position }) => position < operator.keyTypes.length);
  const by = keys.length > 0 ? [`by ${keys.map(({ name }) => name).join(', ')}`] : [];
  if (operator.kind === 'deduplicate') return { title: 'Drop duplicates', details: by };
  return { title: 'Aggregate', details: [...by, ...operator.aggregates.map(({ call }) => expressionText(call))] };
}
