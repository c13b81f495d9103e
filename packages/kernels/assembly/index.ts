// AssemblyScript: the subset of TypeScript that compiles to WebAssembly. A `usize` parameter is the address of an
// array, and 0 stands for an absent null mask. Each kernel lists what it reads, then what it writes. The TypeScript
// that calls a kernel owns its arrays and explains their layout.
//
// The compiler extends a sign in `<u64><u32>x`, so an unsigned word is widened with a mask.
export * from './accumulate';
export * from './csv';
export * from './hashes';
export { unescapeJsonRows } from './json-escapes';
export * from './json-records';
export * from './kafka';
export * from './key-table';
export * from './keys';
export { addLifetimes, closeLifetimes, earliestEndMs, listLiving, markTouched, takeTouched } from './lifetimes';
export { guessLineStart, scanLines, splitAtByte } from './lines';
export * from './lists';
export * from './move';
export * from './narrow';
export * from './numbers';
export * from './sessions';
export * from './times';
export * from './windows';
