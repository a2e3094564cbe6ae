import { setTimeout as sleep } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import { expose } from 'comlink';
import { expect, test, vi } from 'vitest';
import { Workers } from '../../client/runtime/workers';

vi.mock('vscode', () => ({ workspace: {}, env: { language: 'en' }, l10n: {} }));

test('an answer still arrives if garbage is collected while a worker works on it', async () => {
  v8.setFlagsFromString('--expose-gc');
  const collectGarbage = vm.runInNewContext('gc');
  const service = {
    async outlineSuites() {
      collectGarbage();
      await sleep(100);
      return [];
    },
  };
  const spawn = () => ({ start: ({ port }) => expose(service, port), terminate() {} });
  const request = { schemes: [], workingFolder: 'memory:/' };
  const answer = new Workers(spawn, '/').askProject(request, (each) => each.outlineSuites([]));
  expect(await answer).toEqual([]);
}, 5000);
