import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'tsdown';

const SCRATCH = 'node_modules/.cache/tidemark/catalog';
/** Operators that are spelled as words. In JavaScript they are methods of Column. */
const OPERATORS = new Set(['and', 'or', 'in']);

/** The function definitions by topic. They are TypeScript, so they are bundled before they can be read. */
export async function loadCatalog() {
  await build({
    config: false,
    entry: { catalog: 'packages/functions/src/catalog.ts' },
    outDir: SCRATCH,
    dts: false,
    logLevel: 'error',
    deps: { alwaysBundle: [/^@tidemark\//] },
  });
  return (await import(pathToFileURL(path.resolve(SCRATCH, 'catalog.mjs')).href)).CATALOG;
}

export function namesOf({ name, aliases = [] }) {
  return [name, ...aliases].filter((candidate) => /^\w+$/.test(candidate) && !OPERATORS.has(candidate));
}

/** Writes one typed, documented export of `tidemark/functions` for each name of each definition. */
export function generateFunctions(catalog) {
  const wrappers = [...catalog.values()]
    .flat()
    .flatMap((definition) => namesOf(definition).map((name) => wrapperOf(name, definition)));
  const imports =
    "import { builtIn, type BuiltInArgument, type Lambda } from './built-in.ts';\nimport type { Column, ColumnOrLiteral } from './column.ts';\n";
  fs.writeFileSync('packages/driver/src/api/built-ins.generated.ts', [imports, ...wrappers].join('\n'));
}

function wrapperOf(name, { summary, parameters }) {
  const declared = parameters.map(({ name, rest, optional, isLambda }) =>
    rest
      ? `...${name}: ColumnOrLiteral[]`
      : `${name}${optional ? '?' : ''}: ${isLambda ? 'Lambda' : 'BuiltInArgument'}`,
  );
  const literals = parameters.filter((parameter) => parameter.takesLiteral).map((parameter) => `\`${parameter.name}\``);
  const strings = `A string names a column${literals.length > 0 ? `, except for ${literals.join(' and ')}` : ''}.`;
  // The underscore lets a function be called `if`. Passing on all arguments lets the planner refuse one too many.
  return `/** ${summary} ${strings} */
const ${name}_: (${declared.join(', ')}) => Column = (...args) => builtIn('${name}', args);
export { ${name}_ as ${name} };
`;
}

/** Writes the function reference. It is committed, and CI fails if a build changes it. */
export function generateReference(catalog) {
  const code = (text) => `\`${text.replaceAll('|', '\\|')}\``;
  const parameterText = ({ name, takesLiteral, rest, optional, fallback }) =>
    `${rest ? '...' : ''}${takesLiteral ? `'${name}'` : name}${fallback !== undefined ? ` = ${JSON.stringify(fallback)}` : optional && !rest ? '?' : ''}`;
  const rowOf = (definition) => {
    const { name, parameters, summary } = definition;
    const others = namesOf(definition).filter((other) => other !== name);
    const usage =
      /^\w/.test(name) && !OPERATORS.has(name)
        ? `${name}(${parameters.map(parameterText).join(', ')})`
        : name.toUpperCase();
    return `| ${code(usage)} | ${summary}${others.length > 0 ? ` Also ${others.map(code).join(', ')}.` : ''} |`;
  };
  const sections = [...catalog].map(([topic, definitions]) => {
    const rows = definitions.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(rowOf);
    return `## ${topic}\n\n| Function | Result |\n| --- | --- |\n${rows.join('\n')}\n`;
  });
  const intro = `<!-- Generated from the definitions in packages/functions by \`npm run build\`. -->

# Functions

Each is a function of SQL text and an export of \`tidemark/functions\`. In JavaScript, a string argument names a column,
except for a parameter shown in quotes, where it is text. A null argument gives null unless the entry says otherwise,
and aggregates skip nulls.
`;
  fs.writeFileSync('docs/functions.md', [intro, ...sections].join('\n'));
}
