// The engine's only generated code. A shared loop that called each function would not inline it, and would box every
// double. The source holds only formulas from this package's definitions.
import {
  type DataType,
  INTEGRAL_BITS,
  isIntegral,
  layoutOf,
  type NumberVector,
  runKernel,
  type TimeZone,
  TWO_32,
} from '@tidemark/columnar';

/** Fills `result`, lists the rows that it leaves to exact code in `missed`, and returns their count. */
export type FormulaLoop = (
  args: readonly NumberVector[],
  result: Int32Array | Float64Array,
  missed: Int32Array,
  zone: TimeZone,
) => number;

const NAMES = ['a', 'b', 'c'];
const loops = new Map<string, FormulaLoop>();

/** Undefined where an argument or the result has no numeric layout. */
export function formulaLoop(formula: string, types: readonly DataType[], returns: DataType): FormulaLoop | undefined {
  if (![...types, returns].every((type) => /^(int|float)/.test(layoutOf(type)))) return undefined;
  const isLong = (type: DataType): boolean => layoutOf(type) === 'int64';
  // The way from epoch numbers to timestamps is on most queries' path, and a kernel is several times as fast.
  const factor = Number(/^a \* (\w+)$/.exec(formula)?.[1]);
  if (Number.isSafeInteger(factor) && factor > 0 && isLong(types[0]) && isLong(returns))
    return ([{ values, length }], result, missed) =>
      runKernel('scaleLongs', [values, length, factor, greatest(returns)], [result, missed]);
  if (/^a [+-] b$/.test(formula) && [...types, returns].every(isLong))
    return ([left, right], result, missed) =>
      runKernel(
        'addLongs',
        [left.values, right.values, left.length, formula.includes('+') ? 1 : -1, greatest(returns)],
        [result, missed],
      );
  const load = (type: DataType, i: number): string =>
    isLong(type) ? `in${i}[2 * row + 1] * ${TWO_32} + (in${i}[2 * row] >>> 0)` : `in${i}[row]`;
  const exact = types.flatMap((type, i) =>
    isLong(type) ? [`Math.abs(${NAMES[i]}) <= ${Number.MAX_SAFE_INTEGER}`] : [],
  );
  const store = isLong(returns)
    ? `result[2 * row] = value | 0; result[2 * row + 1] = Math.floor(value / ${TWO_32});`
    : `result[row] = ${returns.kind === 'float' ? 'Math.fround(value)' : 'value'};`;
  const source = `
    ${types.map((_, i) => `const in${i} = args[${i}].values;`).join(' ')}
    let count = 0;
    for (let row = 0; row < missed.length; row++) {
      ${types.map((type, i) => `const ${NAMES[i]} = ${load(type, i)};`).join(' ')}
      const value = ${formula};
      if (${[...exact, `Math.abs(value) <= ${greatest(returns)}`].join(' && ')}) { ${store} }
      else missed[count++] = row;
    }
    return count;`;
  // Loops over different kinds of array must not share what the compiler has learnt.
  const key = [...types, returns].map(layoutOf).join() + source;
  if (!loops.has(key)) loops.set(key, new Function('args', 'result', 'missed', 'zone', source) as FormulaLoop);
  return loops.get(key);
}

function greatest(type: DataType): number {
  if (layoutOf(type) === 'float64') return Infinity;
  const bits = isIntegral(type) ? INTEGRAL_BITS[type.kind] : layoutOf(type) === 'int32' ? 32 : 64;
  return Math.min(Number.MAX_SAFE_INTEGER, (type.kind === 'decimal' ? 10 ** type.precision : 2 ** (bits - 1)) - 1);
}
