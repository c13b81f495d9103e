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
    "import { builtIn } from './built-in.ts';\nimport type { Column, ColumnOrLiteral } from './column.ts';\n";
  fs.writeFileSync('packages/driver/src/api/built-ins.generated.ts', [imports, ...wrappers].join('\n'));
}

function wrapperOf(name, { summary, parameters }) {
  const declared = parameters.map(({ name, rest, optional }) =>
    rest ? `...${name}: ColumnOrLiteral[]` : `${name}${optional ? '?' : ''}: ColumnOrLiteral`,
  );
  const literals = parameters.filter((parameter) => parameter.takesLiteral).map((parameter) => `\`${parameter.name}\``);
  const strings = `A string names a column${literals.length > 0 ? `, except for ${literals.join(' and ')}` : ''}.`;
  // The underscore lets a function be called `if`. Passing on all arguments lets the planner refuse one too many.
  return `/** ${summary} ${strings} */
const ${name}_: (${declared.join(', ')}) => Column = (...args) => builtIn('${name}', args);
export { ${name}_ as ${name} };
`;
}
