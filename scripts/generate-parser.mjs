import fs from 'node:fs';
import peggy from 'peggy';

const FOLDER = 'packages/planner/src/sql';

/** Compiles the SQL grammar to a parser that has no imports. */
export function generateParser() {
  const rules = ['grammar', 'queries'].map((name) => fs.readFileSync(`${FOLDER}/${name}.peggy`, 'utf8')).join('\n');
  const keywords = new Set(rules.replace(/\/\/.*|'[^'\n]*'/g, '').match(/\b[A-Z][A-Z_]+\b/g));
  const grammar = rules + Array.from(keywords, (word) => `${word} "${word}" = '${word}'i KeywordEnd\n`).join('');
  const allowedStartRules = grammar.match(/^Start\w+/gm);
  const source = peggy.generate(grammar, {
    output: 'source',
    format: 'es',
    allowedStartRules,
    grammarSource: 'grammar.peggy',
  });
  const types = `
export type StartRuleNames = ${allowedStartRules.map((rule) => `'${rule}'`).join(' | ')};
export class SyntaxError extends Error {
  readonly location: { readonly start: { readonly offset: number; readonly line: number; readonly column: number } };
}
export function parse(text: string, options: { startRule: StartRuleNames; builders: object }): unknown;
`;
  fs.writeFileSync(`${FOLDER}/grammar.generated.js`, source);
  fs.writeFileSync(`${FOLDER}/grammar.generated.d.ts`, types);
}
