/** The JavaScript that Emscripten writes beside the engine. package.json maps "#glue" to both. */
export default function instantiate(options: { wasmBinary: Uint8Array }): Promise<unknown>;
