/** @type {(file: Uint8Array<ArrayBuffer>) => Promise<WebAssembly.Module>} Compiles omcas.wasm, which may be gzipped. */
export async function compile(file) {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return WebAssembly.compile(file);
  const plain = new Blob([file]).stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compileStreaming(new Response(plain, { headers: { 'Content-Type': 'application/wasm' } }));
}
