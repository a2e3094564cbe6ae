import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/files';

const FRENCH = {
  error: 'erreur',
  'It must be a whole number from 1 to 999.': 'Il faut un entier.',
  'Examples:': 'Exemples :',
  'The format of an image, if it is not detected.': 'Le format.',
  '{name:code} is not defined.': "{name:code} n'est pas défini.",
  'Line {number} of the output is {found}, and should be {wanted}.':
    'Ligne {number} : {found} au lieu de {wanted}.',
};

function framed(...messages: object[]) {
  return messages
    .map((message) => JSON.stringify(message))
    .map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
    .join('');
}

test('a language is added by its bundle alone', () => {
  const folder = folderWith({
    'l10n/bundle.l10n.fr.json': JSON.stringify(FRENCH),
    'bad.asm': 'j nowhere',
    'sum.asm': 'li $a0, 1\nli $v0, 1\nsyscall',
    'sum.out': '2',
  });
  fs.cpSync('dist', path.join(folder, 'dist'), { recursive: true });
  const hilo = (words: string, language: string, input = '') => {
    const { stdout, stderr } = spawnSync(process.execPath, ['dist/cli.js', ...words.split(' ')], {
      cwd: folder,
      env: { ...process.env, HILO_LANGUAGE: language },
      input,
      encoding: 'utf8',
    });
    return stdout + stderr;
  };

  expect(hilo('check bad.asm', 'fr-CA')).toContain(
    "bad.asm:1:3: erreur: `nowhere` n'est pas défini.",
  );
  expect(hilo('check bad.asm', 'de')).toContain('`nowhere` is not defined.');
  expect(hilo('mars bad.asm', 'fr')).toContain('`nowhere` is not defined.');
  expect(hilo('test sum.asm', 'fr')).toContain('Ligne 1 : "1" au lieu de "2".');
  expect(hilo('test --jobs x', 'fr')).toContain('Il faut un entier.');
  expect(hilo('help disasm', 'fr')).toMatch(/Le format\. \(choices:.*Exemples :/s);
  const requests = framed(
    { seq: 1, type: 'request', command: 'initialize', arguments: { locale: 'fr' } },
    { seq: 2, type: 'request', command: 'launch', arguments: { program: 'bad.asm' } },
  );
  expect(hilo('dap', '', requests)).toContain("n'est pas défini");
});
