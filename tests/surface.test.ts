// What is in surface.txt is a promise. A line may be added, with `npm test -- -u tests/surface`, and none may be taken away.
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { startServer } from './serve/server.ts';
import { runCommand } from './support/command.ts';
import { ROOT } from './support/index.ts';

const ENTRIES = { tidemark: 'index', 'tidemark/functions': 'functions', 'tidemark/ui': 'ui' };

/** The exports of each entry, then every declaration that they reach. */
function typeLines() {
  const files = Object.values(ENTRIES).map((name) => path.join(ROOT, `dist/${name}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const [checker, printer] = [program.getTypeChecker(), ts.createPrinter({ removeComments: true })];
  const reached = new Set();
  const reach = (symbol) => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target?.declarations ?? []) {
      const isTopLevel = ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent);
      if (isTopLevel && !reached.has(node)) visit(reached.add(node) && node);
    }
  };
  const visit = (node) =>
    void (ts.isIdentifier(node) ? reach(checker.getSymbolAtLocation(node)) : ts.forEachChild(node, visit));
  const exported = Object.keys(ENTRIES).flatMap((entry, i) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[i])));
    symbols.forEach(reach);
    return symbols.map(({ name }) => `${entry} exports ${name}`).sort();
  });
  const textOf = (node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^declare |\$\d+\b/g, '');
  return [...exported, ...Array.from(reached, textOf).sort()];
}

test('the public surface is the one that was promised', async () => {
  const flags = (await runCommand(['--help'])).stdout.match(/(?<=\s|\[)--[a-z-]+/g);
  const server = await startServer({ args: ['-e', 'CREATE STREAM s (a int) USING http'] });
  const { paths } = await server.get('/api/openapi.json');
  const routes = Object.entries(paths).flatMap(([route, operations]) =>
    Object.entries(operations).map(([method, { parameters = [] }]) =>
      [method.toUpperCase(), route, ...parameters.map(({ name }) => name)].join(' '),
    ),
  );
  const metrics = (await server.call('GET', '/metrics')).text.match(/(?<=^# TYPE ).*/gm);
  const lines = [...new Set(flags.sort()), ...routes, ...metrics.sort(), ...typeLines()];
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('surface.txt');
});
