import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = path.resolve('dist/cli.js');

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
}

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hilo-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Runs the built command. */
export function hilo(cwd: string, args: string[], input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    input,
    timeout: 25_000,
    maxBuffer: 1 << 26,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Runs the built command after some JavaScript, which plays a machine that is not this one. */
export function hiloAfter(script: string, cwd: string, args: string[]) {
  const preload = path.join(folderWith({ 'preload.cjs': script }), 'preload.cjs');
  return spawnSync(process.execPath, ['--require', preload, CLI, ...args], {
    cwd,
    timeout: 25_000,
    encoding: 'utf8',
  });
}

/** Runs a line of a Unix shell, in which `hilo` is the built command. */
export function shell(cwd: string, line: string) {
  return spawnSync('bash', ['-c', `hilo() { "$NODE" "$CLI" "$@"; }; ${line}`], {
    cwd,
    env: { ...process.env, NODE: process.execPath, CLI },
    timeout: 25_000,
    encoding: 'utf8',
  });
}

export function readText(...parts: string[]) {
  return fs.readFileSync(path.join(...parts), 'utf8');
}

/** The examples that are one file each. */
export function exampleNames() {
  return fs.readdirSync('examples').filter((name) => name.endsWith('.asm'));
}
