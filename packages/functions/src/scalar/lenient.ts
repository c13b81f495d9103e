import { TidemarkError } from '@tidemark/base';
import type { Value } from '@tidemark/columnar';
import { type RowCode, scalar, type ScalarFunction, type Typing } from '../definition.ts';
import { add, divide, mod, multiply, subtract } from './arithmetic.ts';

/** The operator as with ANSI on, with null in place of each error. */
function lenient(name: string, operator: ScalarFunction): ScalarFunction {
  return scalar(
    `${name}(left, right)`,
    `\`left ${operator.name} right\`, or null where that would be an error.`,
    (call) => {
      const strict = operator.bind({ ...call, ansi: true }) as Typing & RowCode;
      const row = (...values: never[]): Value => {
        try {
          return strict.row(...values);
        } catch (error) {
          if (error instanceof TidemarkError) return null;
          throw error;
        }
      };
      return { ...strict, row };
    },
  );
}

export const tryAdd = lenient('try_add', add);
export const trySubtract = lenient('try_subtract', subtract);
export const tryMultiply = lenient('try_multiply', multiply);
export const tryDivide = lenient('try_divide', divide);
export const tryMod = lenient('try_mod', mod);
