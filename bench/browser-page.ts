/** Runs in a browser's page, and drives the debug adapter's worker as the extension does. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { spawnWebWorker } from '../platform/web/spawn-worker';

export interface BrowserRun {
  /** The text of `debugger-worker.js`. */
  bundle: string;
  source: string;
  stdin: string;
  breakpointLine: number;
}

interface BrowserResult {
  seconds: number;
  output: string;
}

/** The program is an unsaved buffer, so the worker makes no file call. */
const PROGRAM = 'untitled:workload';

function timeInWorker({
  bundle,
  source,
  stdin,
  breakpointLine,
}: BrowserRun): Promise<BrowserResult> {
  const start = performance.now();
  const { port1: port, port2 } = new MessageChannel();
  let seq = 0;
  const send = (command: string, given: object): void =>
    port.postMessage({ seq: ++seq, type: 'request', command, arguments: given });

  return new Promise((resolve, reject) => {
    const worker = spawnWebWorker(URL.createObjectURL(new Blob([bundle])), reject);
    worker.start({
      port: port2,
      filesPort: new MessageChannel().port1,
      bundleFolder: '',
      language: { tag: 'en', bundle: undefined },
      settings: { allowedFolders: [], untrusted: false },
      schemes: [],
      workspaceFolders: [],
      workingFolder: 'file:///',
    });
    let output = '';
    port.onmessage = ({
      data,
    }: MessageEvent<Partial<DebugProtocol.OutputEvent & { message: string }>>) => {
      if (data.message !== undefined) reject(new Error(data.message));
      if (data.body?.category === 'stdout') output += data.body.output;
      if (data.event !== 'stopped') return;
      worker.terminate();
      resolve({ seconds: (performance.now() - start) / 1000, output });
    };
    send('initialize', { adapterID: 'mips' });
    send('launch', {
      program: PROGRAM,
      stdin,
      checks: false,
      __hilo: { unsaved: { [PROGRAM]: source } },
    });
    send('setBreakpoints', { source: { path: PROGRAM }, breakpoints: [{ line: breakpointLine }] });
    send('configurationDone', {});
  });
}

export type BenchPage = typeof globalThis & { timeInWorker: typeof timeInWorker };

Object.assign(globalThis, { timeInWorker });
