/** The `contributes` section of package.json, and the JSON schema of hilo.json. */
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { DEFAULT_HINTS, type HintSettings } from '../../core/language/hints';
import { SOURCE_EXTENSIONS } from '../../core/options/image-formats';
import { COMMON_OPTIONS, OPTION_GROUPS } from '../../core/options/schema';
import { PROJECT_FILE_NAME } from '../../core/project/file-roles';
import { PROJECT_SCHEMA } from '../../core/project/project-schema';
import { LAUNCH_SCHEMA } from '../../debugger/launch/schema';
import { COMMANDS_IN_TERMINAL, KEYBINDINGS } from './keybindings';
import { LISTING_SCOPE } from './listing-grammar';
import { TESTING_WELCOME, WALKTHROUGH } from './walkthrough';

export const GRAMMAR_PATH = 'syntaxes/mips.tmLanguage.json';
export const LISTING_GRAMMAR_PATH = 'syntaxes/mips-listing.tmLanguage.json';
export const PROJECT_SCHEMA_PATH = 'syntaxes/hilo.schema.json';

function jsonSchema(schema: v.GenericSchema): JsonSchema {
  // A check that is code, such as that of an encoding's name, has no JSON form.
  return toJsonSchema(schema, { ignoreActions: ['check'] });
}

export function projectSchema(): JsonSchema {
  return { ...jsonSchema(PROJECT_SCHEMA), title: PROJECT_FILE_NAME };
}

/** Each setting is null by default, which leaves it to hilo.json or the profile. */
function settings(options: v.ObjectEntries): Record<string, object> {
  const entries = Object.entries(options).map(([name, option], order) => {
    const { type, description, minimum, maximum, items, enum: choices } = jsonSchema(option);
    const allowed = type === 'boolean' ? [true, false] : choices;
    const setting = {
      type: [type, 'null'],
      default: null,
      scope: 'resource',
      description,
      minimum,
      maximum,
      items,
      enum: allowed && [null, ...allowed],
      enumItemLabels: allowed && [
        'not set',
        ...allowed.map((value) => JSON.stringify(value).replaceAll('"', '')),
      ],
      order,
    };
    return [`hilo.${name}`, setting] as const;
  });
  return Object.fromEntries(entries);
}

const PANELS = ['devices', 'memory', 'models', 'robot'];

const ALLOW_PATHS = {
  type: 'array',
  items: { type: 'string' },
  default: [],
  scope: 'machine',
  description: 'Folders outside the workspace in which programs may read and write files.',
};

const REVEAL_REGISTERS = {
  type: 'boolean',
  default: true,
  description: 'Open the Registers view when a program runs.',
};

function hintSetting(name: keyof HintSettings, description: string): Record<string, object> {
  return {
    [`hilo.inlayHints.${name}`]: {
      type: 'boolean',
      default: DEFAULT_HINTS[name],
      scope: 'resource',
      description,
    },
  };
}

const HINT_SETTINGS = {
  ...hintSetting('services', 'Show the name of the service after each syscall.'),
  ...hintSetting('addresses', 'Show the address before each statement.'),
  ...hintSetting('words', 'Show the machine words after each instruction.'),
};

const IS_MIPS = 'resourceLangId == mips';

/** The buttons in the editor's title, from the left. */
const TITLE_COMMANDS = [
  { command: 'hilo.debug', title: 'Run MIPS Program', icon: '$(play)' },
  {
    command: 'hilo.stepFromStart',
    title: 'Step from the First Instruction',
    icon: '$(debug-step-over)',
  },
  { command: 'hilo.showListing', title: 'Show Listing Beside', icon: '$(list-ordered)' },
  { command: 'hilo.showMemory', title: 'Show Memory', icon: '$(file-binary)' },
  { command: 'hilo.showDisplay', title: 'Show Display and Devices', icon: '$(vm)' },
  { command: 'hilo.showPipeline', title: 'Show Pipeline', icon: '$(type-hierarchy)' },
];

const START_COMMANDS = ['hilo.debug', 'hilo.stepFromStart'];

const COMMANDS = [
  ...TITLE_COMMANDS,
  { command: 'hilo.run', title: 'Run Without Stopping' },
  { command: 'hilo.showRegisters', title: 'Show Registers' },
  { command: 'hilo.showRobot', title: 'Show Robot (MarsBot)' },
  { command: 'hilo.showCaches', title: 'Show Caches' },
  { command: 'hilo.showBranches', title: 'Show Branch Prediction' },
  { command: 'hilo.showStatistics', title: 'Show Statistics' },
  { command: 'hilo.toggleHeatMap', title: 'Toggle Heat Map' },
  { command: 'hilo.compare', title: "Compare with a CPU's Log…" },
  { command: 'hilo.selectProfile', title: 'Select Profile…' },
  { command: 'hilo.export', title: 'Export Memory Image or Listing…' },
];

const NEW_PROGRAM = {
  command: 'hilo.newProgram',
  title: 'New MIPS Program',
  shortTitle: 'MIPS Program',
};

const IS_DEBUGGING = 'debugType == mips';
const HAS_RUN = 'hilo.hasRun';
const IS_STOPPED = 'debugType == mips && debugState == stopped';

const HISTORY_COMMANDS = [
  { command: 'hilo.stepBackInto', title: 'Step Back Into' },
  { command: 'hilo.goToLastWrite', title: 'Go to Last Write' },
];

const TOOLBAR_COMMANDS = ['hilo.showMemory', 'hilo.setSpeed'];
const DEBUG_COMMANDS = [
  { command: 'hilo.setSpeed', title: 'Set Speed…', icon: '$(dashboard)' },
  { command: 'hilo.raiseInterrupt', title: 'Raise Interrupt…' },
  { command: 'hilo.showValuesAs', title: 'Show All Values As…' },
];
const AFTER_RUN_COMMANDS = [
  { command: 'hilo.runAgain', title: 'Run Again' },
  { command: 'hilo.stepBack', title: 'Step Back' },
];
const FORMAT_COMMAND = { command: 'hilo.showValueAs', title: 'Show As…' };

const LAST_WRITE_ITEM = { command: 'hilo.goToLastWrite', when: IS_STOPPED, group: 'navigation' };

const VARIABLE_MENU = ['hilo.goToLastWrite', 'hilo.showMemory', FORMAT_COMMAND.command].map(
  (command) => ({ ...LAST_WRITE_ITEM, command }),
);

function launchSnippet(name: string, description: string, attributes: object): object {
  const body = { type: 'mips', request: 'launch', name, ...attributes };
  return { label: `HiLo: ${name}`, description, body };
}

// A snippet's text must escape the variables that are meant for the launch.
const OPEN_FILE = '^"\\${file}"';

const LAUNCH_SNIPPETS = [
  launchSnippet('Debug the open file', 'Stops at its first instruction.', {
    program: OPEN_FILE,
    stopOnEntry: true,
  }),
  launchSnippet('Debug with given input', 'Feeds the input instead of asking for it.', {
    program: OPEN_FILE,
    stdin: '${1:5}\n',
    args: [],
  }),
  launchSnippet('Debug several files', 'Links the files, whichever is open.', {
    program: '${1:main.asm}',
    files: ['${2:library.asm}'],
  }),
];

export function contributes(): object {
  return {
    languages: [
      {
        id: 'mips',
        aliases: ['MIPS Assembly', 'mips'],
        extensions: SOURCE_EXTENSIONS,
        mimetypes: ['text/x-mips'],
        configuration: './syntaxes/language-configuration.json',
      },
      { id: 'mips-listing', aliases: ['MIPS Listing'] },
    ],
    grammars: [
      { language: 'mips', scopeName: 'source.mips', path: `./${GRAMMAR_PATH}` },
      { language: 'mips-listing', scopeName: LISTING_SCOPE, path: `./${LISTING_GRAMMAR_PATH}` },
    ],
    jsonValidation: [{ fileMatch: PROJECT_FILE_NAME, url: `./${PROJECT_SCHEMA_PATH}` }],
    commands: [
      NEW_PROGRAM,
      ...COMMANDS,
      ...HISTORY_COMMANDS,
      ...DEBUG_COMMANDS,
      ...AFTER_RUN_COMMANDS,
      FORMAT_COMMAND,
    ].map((command) => ({
      ...command,
      category: 'HiLo',
    })),
    menus: {
      'editor/title': TITLE_COMMANDS.map(({ command }, index) => ({
        command,
        // During a run, they would be taken for the debug toolbar's Continue and Step Over.
        when: START_COMMANDS.includes(command) ? `${IS_MIPS} && !inDebugMode` : IS_MIPS,
        group: `navigation@${index - TITLE_COMMANDS.length}`,
      })),
      'file/newFile': [{ command: NEW_PROGRAM.command }],
      'editor/context': [
        { ...LAST_WRITE_ITEM, when: `${IS_MIPS} && ${IS_STOPPED}`, group: 'debug' },
      ],
      'debug/variables/context': VARIABLE_MENU,
      'debug/watch/context': VARIABLE_MENU,
      'debug/toolBar': TOOLBAR_COMMANDS.map((command) => ({ command, when: IS_DEBUGGING })),
      commandPalette: [
        { command: FORMAT_COMMAND.command, when: 'false' },
        ...DEBUG_COMMANDS.map(({ command }) => ({ command, when: IS_DEBUGGING })),
        ...COMMANDS.map(({ command }) => ({ command, when: `${IS_MIPS} || ${HAS_RUN}` })),
        ...AFTER_RUN_COMMANDS.map(({ command }) => ({ command, when: HAS_RUN })),
        ...HISTORY_COMMANDS.map(({ command }) => ({ command, when: IS_STOPPED })),
      ],
    },
    keybindings: KEYBINDINGS,
    viewsContainers: {
      secondarySidebar: [{ id: 'hilo', title: 'Registers', icon: '$(chip)' }],
    },
    views: {
      hilo: [
        {
          id: 'hilo.registers',
          type: 'webview',
          name: 'Registers',
          icon: '$(chip)',
          when: HAS_RUN,
        },
      ],
    },
    walkthroughs: [WALKTHROUGH],
    viewsWelcome: [TESTING_WELCOME],
    breakpoints: [{ language: 'mips' }],
    debuggers: [
      {
        type: 'mips',
        label: 'HiLo: MIPS',
        languages: ['mips'],
        configurationAttributes: { launch: { properties: jsonSchema(LAUNCH_SCHEMA).properties } },
        configurationSnippets: LAUNCH_SNIPPETS,
        initialConfigurations: [
          { type: 'mips', request: 'launch', name: 'Debug the open MIPS file', program: '${file}' },
        ],
      },
    ],
    configuration: [
      {
        title: 'HiLo',
        properties: {
          ...settings(COMMON_OPTIONS),
          'hilo.revealRegisters': REVEAL_REGISTERS,
          'hilo.allowPaths': ALLOW_PATHS,
        },
      },
      { title: 'Inlay hints', properties: HINT_SETTINGS },
      ...Object.entries(OPTION_GROUPS)
        .filter(([, options]) => options !== COMMON_OPTIONS)
        .map(([title, options]) => ({ title, properties: settings(options) })),
    ],
    configurationDefaults: {
      'terminal.integrated.commandsToSkipShell': COMMANDS_IN_TERMINAL,
      // A stop in another file would otherwise open that file on top of the view.
      'workbench.editor.autoLockGroups': Object.fromEntries(
        PANELS.map((name) => [`mainThreadWebview-hilo.${name}`, true]),
      ),
      // A listing has the source's line numbers, and little room beside it.
      '[mips-listing]': {
        'editor.lineNumbers': 'off',
        'editor.minimap.enabled': false,
        'editor.glyphMargin': false,
        'editor.folding': false,
        'editor.fontSize': 12,
      },
      '[mips]': {
        // F5 would otherwise ask where to save a new buffer.
        'debug.saveBeforeStart': 'nonUntitledEditorsInActiveGroup',
        'editor.tabSize': 8,
        'editor.wordBasedSuggestions': 'off',
        // Nearly every line ends in a word, and Enter should then start the next line.
        'editor.acceptSuggestionOnEnter': 'off',
        'editor.wordSeparators': '`~!@#%^&*()-=+[{]}\\|;:\'",<>/?',
      },
    },
  };
}
