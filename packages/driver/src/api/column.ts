import { TidemarkError } from '@tidemark/base';
import { between, call, parseColumnName, parseType, type Syntax, syntaxText } from '@tidemark/planner';
import { type Literal, literalOf } from './literals.ts';

/** A column, or the name of one. */
export type ColumnOrName = Column | string;
/** A column, or a constant. Here a string is text. */
export type ColumnOrLiteral = Column | Literal;

/**
 * An expression over the columns of a frame. It is checked when a frame is given it.
 *
 * @example
 * frame.filter(col('delay').gt(15).and(col('origin').isin('SFO', 'OAK')))
 */
export class Column {
  /** @internal */
  readonly syntax: Syntax;

  /** @internal */
  constructor(syntax: Syntax) {
    this.syntax = syntax;
  }

  equalTo(other: ColumnOrLiteral): Column {
    return this.#apply('=', other);
  }

  notEqual(other: ColumnOrLiteral): Column {
    return this.equalTo(other).#apply('not');
  }

  /** Like `equalTo`, but two nulls are equal, and the result is never null. */
  eqNullSafe(other: ColumnOrLiteral): Column {
    return this.#apply('<=>', other);
  }

  gt(other: ColumnOrLiteral): Column {
    return this.#apply('>', other);
  }

  geq(other: ColumnOrLiteral): Column {
    return this.#apply('>=', other);
  }

  lt(other: ColumnOrLiteral): Column {
    return this.#apply('<', other);
  }

  leq(other: ColumnOrLiteral): Column {
    return this.#apply('<=', other);
  }

  plus(other: ColumnOrLiteral): Column {
    return this.#apply('+', other);
  }

  minus(other: ColumnOrLiteral): Column {
    return this.#apply('-', other);
  }

  multiply(other: ColumnOrLiteral): Column {
    return this.#apply('*', other);
  }

  divide(other: ColumnOrLiteral): Column {
    return this.#apply('/', other);
  }

  mod(other: ColumnOrLiteral): Column {
    return this.#apply('%', other);
  }

  and(other: ColumnOrLiteral): Column {
    return this.#apply('and', other);
  }

  or(other: ColumnOrLiteral): Column {
    return this.#apply('or', other);
  }

  contains(other: ColumnOrLiteral): Column {
    return this.#apply('contains', other);
  }

  startsWith(other: ColumnOrLiteral): Column {
    return this.#apply('startswith', other);
  }

  endsWith(other: ColumnOrLiteral): Column {
    return this.#apply('endswith', other);
  }

  /** `_` is any character, and `%` any run of them. */
  like(pattern: string): Column {
    return this.#apply('like', pattern);
  }

  ilike(pattern: string): Column {
    return this.#apply('ilike', pattern);
  }

  /** Whether a Java regular expression matches anywhere. */
  rlike(pattern: string): Column {
    return this.#apply('rlike', pattern);
  }

  /** Counts from 1. */
  substr(start: Column | number, length: Column | number): Column {
    return this.#apply('substring', start, length);
  }

  isNull(): Column {
    return this.#apply('isnull');
  }

  isNotNull(): Column {
    return this.#apply('isnotnull');
  }

  /** Takes the values one by one, or as one array. */
  isin(...values: ColumnOrLiteral[]): Column {
    return this.#apply('in', ...listed<ColumnOrLiteral>(values));
  }

  /** Both bounds are included. */
  between(low: ColumnOrLiteral, high: ColumnOrLiteral): Column {
    return new Column(between(this.syntax, valueSyntax(low), valueSyntax(high)));
  }

  /** An array's item, counted from 0, or a map's value. */
  getItem(key: ColumnOrLiteral): Column {
    return new Column({ kind: 'extract', child: this.syntax, key: valueSyntax(key), dotted: false });
  }

  getField(name: string): Column {
    return new Column({ kind: 'extract', child: this.syntax, key: literalOf(name), dotted: true });
  }

  /** A generator that gives several columns, such as `posexplode`, takes a name for each. */
  alias(name: string, ...more: string[]): Column {
    return new Column({ kind: 'alias', child: this.syntax, name: checkedName(name), more: more.map(checkedName) });
  }

  as(name: string): Column {
    return this.alias(name);
  }

  /** To a type such as `'long'` or `'array<int>'`. With ANSI on, a value that does not fit is an error. */
  cast(type: string): Column {
    return new Column({ kind: 'cast', child: this.syntax, type: parseType(type), lenient: false });
  }

  /** Like `cast`, but a value that does not fit gives null. */
  try_cast(type: string): Column {
    return new Column({ kind: 'cast', child: this.syntax, type: parseType(type), lenient: true });
  }

  /** Adds a branch to a column that the function `when` made. */
  when(condition: Column, value: ColumnOrLiteral): Column {
    return this.#extendCase('when', condition, value);
  }

  /** The value where no branch holds. Without it, that is null. */
  otherwise(value: ColumnOrLiteral): Column {
    return this.#extendCase('otherwise', value);
  }

  asc(): Column {
    return this.asc_nulls_first();
  }

  desc(): Column {
    return this.desc_nulls_last();
  }

  asc_nulls_first(): Column {
    return new Column({ kind: 'sort', child: this.syntax, descending: false, nullsFirst: true });
  }

  asc_nulls_last(): Column {
    return new Column({ kind: 'sort', child: this.syntax, descending: false, nullsFirst: false });
  }

  desc_nulls_first(): Column {
    return new Column({ kind: 'sort', child: this.syntax, descending: true, nullsFirst: true });
  }

  desc_nulls_last(): Column {
    return new Column({ kind: 'sort', child: this.syntax, descending: true, nullsFirst: false });
  }

  toString(): string {
    return `Column<${syntaxText(this.syntax, 'UTC')}>`;
  }

  /** `col('a') > 1` would otherwise be a quiet `false`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    throw new TidemarkError(
      'CANNOT_CONVERT_COLUMN',
      "JavaScript's operators do not work on a Column. Use its methods, such as gt() and plus(), or expr('a > 1').",
    );
  }

  #apply(name: string, ...others: readonly ColumnOrLiteral[]): Column {
    return new Column(call(name, this.syntax, ...others.map(valueSyntax)));
  }

  #extendCase(method: string, ...parts: readonly ColumnOrLiteral[]): Column {
    const { syntax } = this;
    if (syntax.kind === 'call' && syntax.name === 'when' && syntax.args.length % 2 === 0)
      return new Column(call('when', ...syntax.args, ...parts.map(valueSyntax)));
    throw new TidemarkError(
      'INVALID_WHEN_USAGE',
      `${method}() can only follow when(), and nothing can follow otherwise(). Start with the function when(condition, value).`,
    );
  }
}

export function valueSyntax(value: ColumnOrLiteral): Syntax {
  return value instanceof Column ? value.syntax : literalOf(value);
}

export function columnSyntax(column: ColumnOrName): Syntax {
  if (column instanceof Column) return column.syntax;
  if (typeof column === 'string') return parseColumnName(column);
  throw new TidemarkError(
    'NOT_COLUMN_OR_STR',
    `A Column or a column's name is needed, and this is of type ${typeof column}. For a constant, use lit().`,
  );
}

export function checkedName(name: string): string {
  if (typeof name === 'string') return name;
  throw new TidemarkError('NOT_STR', `A name must be a string, and this one is of type ${typeof name}.`);
}

/** As in PySpark, a list of arguments can be given as one array. */
export function listed<T>(args: readonly (T | readonly T[])[]): readonly T[] {
  return (args.length === 1 && Array.isArray(args[0]) ? args[0] : args) as readonly T[];
}
