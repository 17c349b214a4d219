/** Returns a function that instantiates a kernel on first use, so that a solve pays only for the kernels it needs. */
export function lazyKernel<Exports>(base64: string, imports?: WebAssembly.Imports): () => Exports {
  let exports: Exports | undefined;
  return () => {
    if (!exports) {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      exports = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports;
    }
    return exports;
  };
}
