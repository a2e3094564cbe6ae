/** Finds out what the host's WebAssembly can do. */
import { FunctionBody } from './wasm';

/** False under a Content Security Policy without `wasm-unsafe-eval`, for example. */
export function canCompileWasm(): boolean {
  try {
    new WebAssembly.Module(new FunctionBody().get(0).toModule());
    return true;
  } catch {
    return false;
  }
}

/** Older browsers have no tail calls. There, every region returns to the engine. */
export function hasTailCalls(): boolean {
  const body = new FunctionBody().get(0).get(0).get(0).tailCallIndirect();
  return WebAssembly.validate(body.toModule());
}
