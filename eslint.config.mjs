import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PROTOCOLS = ['vscode-language*', '@vscode/debug*'];

/** Forbids imports in a folder. Each entry is a reason and then the patterns that it applies to. */
function forbid(folder, ...entries) {
  const patterns = entries.map(([message, ...group]) => ({ message, group }));
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const NO_EDITOR = ['Other editors must be able to use this.', 'vscode', '**/client/*'];
const NO_MIPS = [
  'Adapters translate; MIPS knowledge belongs in core.',
  '**/core/isa/*',
  '**/core/machine/arena',
];
const ONLY_HOST = ['Of the command, only its Node host is shared.', '**/cli/*', '!**/cli/host'];

export default defineConfig(
  { ignores: ['dist', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts', '**/*.mts'],
    ignores: ['test/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      // `return report(…)` is how a function that returns nothing leaves early here.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      eqeqeq: 'error',
    },
  },
  // The type of a schema is what its value says, and is the source of the options' types.
  {
    files: ['**/*schema.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  // The interpreter generates its functions from the instruction tables.
  { files: ['core/engine/executors.ts'], rules: { '@typescript-eslint/no-implied-eval': 'off' } },
  { files: ['test/**/*.ts', 'test/**/*.mts'], extends: [typescript.configs.recommended] },

  forbid('core', [
    'Core is pure: the outside world comes through core/host.ts.',
    'node:*',
    'vscode',
    ...PROTOCOLS,
    ...['cli', 'client', 'server', 'debugger'].map((folder) => `../**/${folder}/*`),
  ]),
  {
    files: ['core/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        'process',
        'Buffer',
        'require',
        'Date',
        'performance',
        'setTimeout',
        'setImmediate',
      ],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'Core holds no global mutable state.',
        },
      ],
    },
  },
  forbid('cli', NO_EDITOR, NO_MIPS),
  forbid('server', NO_EDITOR, NO_MIPS, ONLY_HOST, [
    'The servers are independent.',
    '**/debugger/*',
  ]),
  forbid('debugger', NO_EDITOR, NO_MIPS, ONLY_HOST, [
    'The servers are independent.',
    '**/server/*',
  ]),
  forbid('client/*/page', [
    'A view is a web page, and only draws what it is sent.',
    'node:*',
    'vscode',
    '**/cli/*',
    ...['assembler', 'engine', 'machine'].map((folder) => `**/core/${folder}/*`),
  ]),
  forbid('client', NO_MIPS, ONLY_HOST, [
    'The extension host must never assemble or run a program itself.',
    ...['assembler', 'engine', 'machine'].map((folder) => `**/core/${folder}/*`),
  ]),
);
