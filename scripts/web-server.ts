/** Serves code-server's workbench as vscode.dev serves its own: with no Node and no disk behind it. */
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { VSCODE_FOLDER } from './code-server';

const WORKBENCH = '/vscode/out/vs/code/browser/workbench/workbench';
const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** code-server's build connects to its server, and keeps the user's settings there. These undo both. */
const SERVERLESS_EDITS: [pattern: RegExp, replacement: string][] = [
  [/,remoteAuthority:location\.host/, ''],
  [/(this\.userDataPath\)\.with\(\{scheme:\w+\.)vscodeRemote/, '$1vscodeUserData'],
];

function withoutServer(script: string): string {
  return SERVERLESS_EDITS.reduce((text, [pattern, replacement]) => {
    if (!pattern.test(text)) throw new Error(`The workbench no longer matches ${pattern.source}.`);
    return text.replace(pattern, replacement);
  }, script);
}

function workbenchPage(url: URL, extensionNames: string[]): string {
  const configuration = {
    additionalBuiltinExtensions: extensionNames.map((name) => ({
      scheme: 'http',
      authority: url.host,
      path: `/${name}`,
    })),
    webviewEndpoint: `${url.origin}/vscode/out/vs/workbench/contrib/webview/browser/pre`,
    configurationDefaults: JSON.parse(url.searchParams.get('settings') ?? '{}') as unknown,
    enableWorkspaceTrust: false,
    productConfiguration: { enableTelemetry: false },
    // code-server's build throws without these.
    userDataPath: '/data',
    isEnabledFileDownloads: true,
    isEnabledFileUploads: true,
    isEnabledCoderGettingStarted: false,
  };
  const attribute = JSON.stringify(configuration)
    .replaceAll('&', '&amp;')
    .replaceAll('"', '&quot;');
  return `<!doctype html>
<meta charset="utf-8">
<meta id="vscode-workbench-web-configuration" data-settings="${attribute}">
<link rel="stylesheet" href="${WORKBENCH}.css">
<body></body>
<script>globalThis._VSCODE_FILE_ROOT = location.origin + '/vscode/out/';</script>
<script type="module" src="/vscode/out/nls.messages.js"></script>
<script type="module" src="${WORKBENCH}.js"></script>`;
}

/**
 * The script at this path runs the query's `script` under the query's Content Security `policy`.
 * A worker can be given a policy of its own only by the response that it is made from.
 */
export const RESTRICTED_WORKER = '/restricted-worker.js';

function serveRestrictedWorker(query: URLSearchParams, response: http.ServerResponse): void {
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES['.js'],
    'Content-Security-Policy': query.get('policy') ?? '',
  });
  response.end(`importScripts(${JSON.stringify(query.get('script'))});`);
}

export interface WebServer {
  /** Its query may have VS Code's own `folder`, `workspace` or `ew`, and `settings` in JSON. */
  url: string;
  stop: () => void;
}

/** Starts a server on a free loopback port. `extensions` gives the folder of each, by any name. */
export async function startWebServer(extensions: Record<string, string>): Promise<WebServer> {
  const roots = new Map(Object.entries({ ...extensions, vscode: VSCODE_FOLDER }));

  function read(pathname: string): Buffer | undefined {
    const [, name = '', ...rest] = path.posix.normalize(decodeURIComponent(pathname)).split('/');
    const root = roots.get(name);
    const file = root && path.join(root, ...rest);
    const isFile = file && fs.statSync(file, { throwIfNoEntry: false })?.isFile();
    return isFile ? fs.readFileSync(file) : undefined;
  }

  const script = withoutServer(String(read(`${WORKBENCH}.js`)));
  const server = http.createServer((request, response) => {
    const url = new URL(request.url ?? '/', origin);
    if (url.pathname === RESTRICTED_WORKER)
      return serveRestrictedWorker(url.searchParams, response);
    if (url.pathname === '/') {
      response.writeHead(200, { 'Content-Type': 'text/html' });
      return void response.end(workbenchPage(url, Object.keys(extensions)));
    }
    const body = url.pathname === `${WORKBENCH}.js` ? script : read(url.pathname);
    if (body === undefined) return void response.writeHead(404).end();
    response.writeHead(200, {
      'Content-Type': CONTENT_TYPES[path.extname(url.pathname)] ?? 'application/octet-stream',
      // The browser keeps the compiled form of a script that it may cache.
      'Cache-Control': 'max-age=3600',
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: origin, stop: () => void server.close() };
}
