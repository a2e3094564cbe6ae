import path from 'node:path';
import { createVSIX } from '@vscode/vsce';

export const VSIX_PATH = path.resolve('hilo.vsix');

/** Packs what is in dist/ now. */
export async function packageExtension(): Promise<void> {
  await createVSIX({
    packagePath: VSIX_PATH,
    dependencies: false,
    // The project has no public address for the README's links to be rewritten to.
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}
