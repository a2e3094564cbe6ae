/**
 * What a release offered must stay. Each folder here was made with one release, and never changes:
 * if a test fails, mend the product or add a migration.
 */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { ProgramStore } from '../../client/devices/program-store';
import { SourceFile } from '../../core/base/source';
import { parseProjectFile } from '../../core/project/project-file';
import { Debugger } from '../support/debug-client';
import { folderWith, hilo, readText } from '../support/files';
import { publicNames } from './public-names';

const RELEASES = fs.readdirSync(import.meta.dirname).filter((name) => name.startsWith('version-'));

describe.each(RELEASES)('%s', (release) => {
  const folder = path.join(import.meta.dirname, release);
  const names = readText(folder, 'names.txt').trim().split('\n');

  test('has all of its public names', () => {
    const current = publicNames();
    expect(names.filter((name) => !current.has(name))).toEqual([]);
  });

  test('has the --no- form of each switch, which the help leaves out', () => {
    const flags = names
      .flatMap((name) => /^hilo\.json (\w+) is boolean$/.exec(name)?.[1] ?? [])
      .map((option) => `--no-${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`);
    expect(flags).toContain('--no-delay-slots');
    const result = hilo(folderWith({ 'a.asm': 'syscall' }), ['check', ...flags, 'a.asm']);
    expect(result).toMatchObject({ status: 0, stderr: '' });
  });

  test('opens a hilo.json that has every option, whole', () => {
    const text = readText(folder, 'every-option/hilo.json');
    expect(parseProjectFile(new SourceFile('hilo.json', text))).toMatchObject({
      project: JSON.parse(text),
      diagnostics: [],
    });
  });

  test('gives its cases the same results', () => {
    const { stdout, stderr } = hilo(folder, ['test', 'project', '--json', '-']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout).submissions).toMatchObject([
      JSON.parse(readText(folder, 'project-results.json')),
    ]);
  });

  test.each([
    [{ program: '/course/game.asm' }, '# Bitmap display: 16x8, unit 8x8, base address: $gp'],
    [{ files: ['main.asm', 'library.asm'] }, ''],
  ])('shows the display that was saved for %j', async (configuration, comment) => {
    const state = JSON.parse(readText(folder, 'editor-state.json'));
    const store = new ProgramStore('display', { resolvedName: path.posix.resolve, newBuffer() {} });
    const globalState = { get: (key) => state[key] };
    const display = store.get({ globalState }, { ...configuration, cwd: '/course' });
    const client = new Debugger(`${comment}\nnop`);
    await client.launch({ stopOnEntry: true, __hilo: { display } });
    const { chosen } = state[`display:${configuration.program ?? configuration.files}`];
    expect((await client.request('hilo/devices')).display.settings).toBe(chosen);
  });
});
