import {
  arrayOf,
  concat,
  dense,
  INT,
  int32Vector,
  itemType,
  type ListVector,
  listVector,
  nullVector,
  rowsOfItems,
  structOf,
  type StructVector,
  structVector,
  type Vector,
} from '@tidemark/columnar';
import { generator, mismatch, type ScalarFunction } from '../definition.ts';

interface Variety {
  readonly positions?: boolean;
  /** Whether a row with no items stays, with nulls. */
  readonly outer?: boolean;
  readonly ofStructs?: boolean;
}

function exploding(name: string, summary: string, { positions, outer, ofStructs }: Variety): ScalarFunction {
  const bind: ScalarFunction['bind'] = (call) => {
    const [type] = call.types;
    if (type.kind !== 'array' && type.kind !== 'map') throw mismatch(call, 'an array or a map');
    const item = itemType(type);
    const opensItems = ofStructs || type.kind === 'map';
    if (opensItems && item.kind !== 'struct') throw mismatch(call, 'an array of structs');
    const fields = opensItems && item.kind === 'struct' ? item.fields : [{ name: 'col', type: item }];
    const element = positions ? structOf([{ name: 'pos', type: INT }, ...fields]) : item;
    const withPositions = (lists: ListVector): Vector => {
      const indexes = rowsOfItems(lists).map((row, at) => at - lists.starts[row]);
      const parts = opensItems ? (lists.items as StructVector).fields : [lists.items];
      return structVector(indexes.length, [int32Vector(indexes), ...parts]);
    };
    const vector = ([given]: readonly Vector[]): Vector => {
      const lists = dense(given as ListVector);
      const { starts, ends } = lists;
      const items = positions ? withPositions(lists) : lists.items;
      if (!outer) return listVector(items, starts, ends);
      const orNullItem = (places: Int32Array, extra: number): Int32Array =>
        places.map((place, row) => (starts[row] < ends[row] ? place : items.length + extra));
      return listVector(concat([items, nullVector(element, 1)]), orNullItem(starts, 0), orNullItem(ends, 1));
    };
    return { returns: arrayOf(element), spreads: positions || opensItems, vector };
  };
  return generator(`${name}(col)`, summary, bind, { display: () => 'col' });
}

export const explode = exploding(
  'explode',
  "A row for each item, as `col`, or for each of a map's entries, as `key` and `value`.",
  {},
);
export const explodeOuter = exploding('explode_outer', '`explode`, with one row of null where there is no item.', {
  outer: true,
});
export const posexplode = exploding('posexplode', "`explode`, with each item's index as `pos`.", { positions: true });
export const posexplodeOuter = exploding(
  'posexplode_outer',
  '`posexplode`, with one row of nulls where there is no item.',
  { positions: true, outer: true },
);
export const inline = exploding('inline', 'A row for each struct of an array, with its fields as columns.', {
  ofStructs: true,
});
export const inlineOuter = exploding('inline_outer', '`inline`, with one row of nulls where there is no item.', {
  ofStructs: true,
  outer: true,
});
