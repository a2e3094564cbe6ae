import { test as base, inject } from 'vitest';
import type { Files } from './folders';
import type { Platform } from './servers';
import { startVsCode, type WindowOptions } from './vscode';
import type { Workbench } from './workbench';

declare module 'vitest' {
  interface ProvidedContext {
    platform: Platform;
  }
}

/** A test that cannot apply to a platform says why, with `skip(IS_WEB, 'the reason')`. */
export const IS_WEB = inject('platform') === 'web';

/** All tests share one VS Code. Each opens a window with `open`, and its last look is kept. */
export const test = base
  // eslint-disable-next-line no-empty-pattern -- Vitest finds what a fixture needs in this pattern.
  .extend('application', { scope: 'worker' }, async ({}, { onCleanup }) => {
    const application = await startVsCode(inject('platform'));
    onCleanup(() => application.close());
    return application;
  })
  .extend('open', ({ application, task, onTestFinished }) => {
    return async (files?: Files, options?: WindowOptions): Promise<Workbench> => {
      const window = await application.newWindow(options);
      onTestFinished(() => window.close(task.name.replace(/\W+/g, '-').slice(0, 60)));
      await application.load(window, files, options);
      return window;
    };
  });
