// What the rules about imports share.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The source file that an import means. Undefined for a package, or for a file that is not code. */
export function resolveImport(importer, specifier) {
  const stem = path.resolve(path.dirname(importer), specifier);
  const files = [`${stem}.ts`, path.join(stem, 'index.ts')];
  return specifier.startsWith('.') ? files.find((file) => fs.existsSync(file)) : undefined;
}

const IMPORTS = [
  'ImportDeclaration',
  'ImportExpression',
  'TSImportType',
  'ExportNamedDeclaration',
  'ExportAllDeclaration',
];

/** `judge` gives the values for the message if one file may not import another. */
export function importRule(message, judge) {
  return {
    meta: { type: 'problem', messages: { forbidden: message } },
    create: (context) => ({
      [IMPORTS.join(', ')]({ source }) {
        const target = source?.value && resolveImport(context.filename, source.value);
        const data = target && judge(context.filename, target);
        if (data) context.report({ node: source, messageId: 'forbidden', data });
      },
    }),
  };
}
