import fs from 'node:fs';
import asc from 'assemblyscript/asc';

const FLAGS =
  '--outFile kernels.wasm -O3 --noAssert --runtime stub --enable simd,threads --sharedMemory --initialMemory 1 --maximumMemory 65536 --importMemory --noExportMemory --use abort=';

/** Compiles the kernels, and embeds them in a module so that the bundle needs no file beside it. */
export async function generateKernels() {
  let wasm;
  const writeFile = (_, contents) => void (wasm = contents);
  const { error, stderr } = await asc.main(['packages/kernels/assembly/index.ts', ...FLAGS.split(' ')], { writeFile });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  const names = WebAssembly.Module.exports(new WebAssembly.Module(wasm))
    .filter(({ kind }) => kind === 'function')
    .map(({ name }) => `'${name}'`);
  const source = `export type KernelName = ${names.join(' | ')};\nexport const WASM_BASE64: string = '${Buffer.from(wasm).toString('base64')}';\n`;
  fs.writeFileSync('packages/kernels/src/wasm.generated.ts', source);
}
