import { format, resolveConfig } from 'prettier';
import manifest from '../../package.json';
import { diagnosticsPage } from './diagnostics-page';
import { grammar } from './grammar';
import { instructionsPage } from './instructions-page';
import { listingGrammar } from './listing-grammar';
import {
  contributes,
  GRAMMAR_PATH,
  LISTING_GRAMMAR_PATH,
  PROJECT_SCHEMA_PATH,
  projectSchema,
} from './manifest';
import { optionsPage, systemCallsPage } from './reference-pages';

/** The text of every file that is made from the tables, by its path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const drafts = {
    'package.json': JSON.stringify({ ...manifest, contributes: contributes() }),
    [GRAMMAR_PATH]: JSON.stringify(grammar()),
    [LISTING_GRAMMAR_PATH]: JSON.stringify(listingGrammar()),
    [PROJECT_SCHEMA_PATH]: JSON.stringify(projectSchema()),
    'docs/diagnostics.md': diagnosticsPage(),
    'docs/instructions.md': instructionsPage(),
    'docs/options.md': optionsPage(),
    'docs/system-calls.md': systemCallsPage(),
  };
  const files = new Map<string, string>();
  for (const [filepath, draft] of Object.entries(drafts)) {
    files.set(filepath, await format(draft, { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}
