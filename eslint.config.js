import fs from 'node:fs';
import js from '@eslint/js';
import unusedImports from 'eslint-plugin-unused-imports';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the bottom up: a package may import those that its manifest lists, and they must come before it here. */
const LAYERS = [
  'base',
  'kernels',
  'columnar',
  'state-store',
  'functions',
  'connectors',
  'planner',
  'executor',
  'driver',
  'cli',
];

function layering(name) {
  const { dependencies = {} } = JSON.parse(
    fs.readFileSync(new URL(`packages/${name}/package.json`, import.meta.url), 'utf8'),
  );
  const allowed = LAYERS.slice(0, LAYERS.indexOf(name)).filter((lower) => `@tidemark/${lower}` in dependencies);
  const patterns = [
    {
      regex: `^@tidemark/(?!(${allowed.join('|')})$)`,
      message: `${name} may import only the index of: ${allowed.join(', ')}.`,
    },
    { regex: '^\\.\\./.*/src/', message: 'Import another package by its name.' },
  ];
  if (name === 'planner')
    patterns.push({ regex: '^node:(?!crypto$)', message: 'The planner is pure: no I/O and no threads.' });
  return { files: [`packages/${name}/src/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default typescript.config(
  { ignores: ['dist', '**/*.generated.*'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { 'unused-imports': unusedImports },
    rules: {
      'unused-imports/no-unused-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: 'error',
    },
  },
  // AssemblyScript's 64-bit literals are exact.
  { files: ['packages/kernels/assembly/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
  LAYERS.map(layering),
);
