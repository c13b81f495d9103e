import { type Float64Vector, float64Vector } from '@tidemark/columnar';
import { Content, type Opened } from '../exchange.ts';

/** A stored parcel of `STATE`, sorted by hash. It stands for all hashes from its first up to the next page's. */
export interface Page {
  readonly id: number;
  readonly firstHash: number;
  readonly lastHash: number;
  readonly groups: number;
  readonly bytes: number;
  readonly earliestEndMs: number;
}

/** The columns of a stored list of pages. */
const FIELDS = ['id', 'firstHash', 'lastHash', 'groups', 'bytes', 'earliestEndMs'] as const;

export function listOf(pages: readonly Page[]): Opened {
  const columns = FIELDS.map((field) => float64Vector(new Float64Array(pages.map((page) => page[field]))));
  return { content: Content.PAGES, positions: 0, batch: { length: pages.length, columns } };
}

export function pagesIn({ batch: { length, columns } }: Opened): Page[] {
  return Array.from({ length }, (_, row) => {
    const [id, firstHash, lastHash, groups, bytes, earliestEndMs] = columns.map(
      (column) => (column as Float64Vector).values[row],
    );
    return { id, firstHash, lastHash, groups, bytes, earliestEndMs };
  });
}
