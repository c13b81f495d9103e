import type { Plan } from '../logical-plan.ts';
import { collapseProjects } from './collapse-projects.ts';
import { pruneColumns } from './prune-columns.ts';
import { pushFilters } from './push-filters.ts';

export function optimize(plan: Plan): Plan {
  return collapseProjects(pruneColumns(pushFilters(plan)));
}
