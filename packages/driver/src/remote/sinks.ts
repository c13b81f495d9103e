import { TidemarkError } from '@tidemark/base';
import { type DataType, sameName, structOf, typeText } from '@tidemark/columnar';
import type { SinkRequest } from '@tidemark/connectors';
import { nameSql, type Plan, structSql, textSql } from '@tidemark/planner';
import { FILE_FORMATS } from '../api/writer.ts';
import { csvQuoting, optionsSql, type SparkOptions, sparkOptions, sparkPath } from './options.ts';
import { project, type Relation } from './protocol.ts';
import { translate } from './relations.ts';

/** What the messages `Write` and `WriteStream` share. */
export interface Writing {
  readonly input: Relation;
  readonly format: string;
  readonly path: string | undefined;
  readonly partitionBy: readonly string[];
  readonly options: SparkOptions;
}

const isoPattern = (fraction: string): string => `yyyy-MM-dd'T'HH:mm:ss.${fraction}XXX`;

export function writingOf(
  plan: Plan,
  { format, path: given, fields, partitionBy, options: own }: SinkRequest,
  secrets: Set<string>,
): Writing {
  const { path: asOption, checkpointlocation: checkpoint, ...rest } = sparkOptions(own, secrets);
  const location = given ?? asOption;
  if (location === undefined && FILE_FORMATS.includes(format))
    throw new TidemarkError('MISSING_OPTION', `The ${format} sink needs a folder. Pass one to start() or save().`);
  const valueFormat = format === 'kafka' ? own.choice('valueFormat', ['json', 'csv']) : undefined;
  const textFormat = valueFormat ?? ['json', 'csv'].find((name) => name === format);
  const formatsTimes = textFormat !== undefined && !rest.timestampformat && !rest.timezone;
  const options = {
    ...(textFormat && { timestampformat: isoPattern('SSSSSS') }),
    ...(textFormat === 'csv' && {
      ...csvQuoting(rest),
      ignoreleadingwhitespace: 'false',
      ignoretrailingwhitespace: 'false',
    }),
    ...rest,
  };
  const [relation, plain] = translate(plan);
  const columns = plain.map((sql, i) =>
    formatsTimes && !partitionBy.some((name) => sameName(name, fields[i].name))
      ? withIsoTimes(sql, fields[i].type)
      : sql,
  );
  const named = { rename: { input: project(relation, columns), names: fields.map(({ name }) => name) } };
  const record = valueFormat && [
    `to_${valueFormat}(${structSql(
      structOf(fields),
      fields.map(({ name }) => nameSql(name)),
    )}${optionsSql(options)}) AS value`,
    ...(rest.keycolumn ? [`${nameSql(rest.keycolumn)} AS key`] : []),
    ...(rest.topic ? [] : ['topic']),
  ];
  return {
    input: record ? project(named, record) : named,
    format,
    path: location && sparkPath(location),
    partitionBy,
    options: { ...options, ...(checkpoint && { checkpointlocation: sparkPath(checkpoint) }) },
  };
}

/** We write microseconds only where there are any, which no pattern of Spark's can say. */
function withIsoTimes(sql: string, type: DataType, depth = 0): string {
  if (!typeText(type).includes('timestamp')) return sql;
  const item = nameSql(`item ${depth}`);
  switch (type.kind) {
    case 'timestamp': {
      const [short, long] = ['SSS', 'SSSSSS'].map(
        (fraction) => `date_format(${sql}, ${textSql(isoPattern(fraction))})`,
      );
      return `if(unix_micros(${sql}) % 1000 = 0, ${short}, ${long})`;
    }
    case 'array':
      return `transform(${sql}, ${item} -> ${withIsoTimes(item, type.element, depth + 1)})`;
    case 'map':
      return `transform_values(${sql}, (\`key ${depth}\`, ${item}) -> ${withIsoTimes(item, type.value, depth + 1)})`;
    case 'struct': {
      const values = type.fields.map((field) => withIsoTimes(`${sql}.${nameSql(field.name)}`, field.type, depth));
      return `if(${sql} IS NULL, NULL, ${structSql(type, values)})`;
    }
    default:
      return sql;
  }
}
