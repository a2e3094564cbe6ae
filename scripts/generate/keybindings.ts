/** The keys. VS Code's own F5 works only in a text editor, and its F10 and F11 only during a run. */

const NO_RUN = '!inDebugMode';
const IN_LISTING = 'resourceScheme == hilo-listing';
const IN_SOURCE = `(resourceLangId == mips || ${IN_LISTING})`;
const IN_VIEW = '(activeWebviewPanelId =~ /^hilo\\./ || focusedView == hilo.registers)';
const IN_CONSOLE = 'terminalFocus && hilo.isConsoleActive';
const STOPPED = 'debugType == mips && debugState == stopped';
const AT_EXIT = `${STOPPED} && hilo.runState == finished`;
const CAN_STEP_BACK = `${STOPPED} || ${NO_RUN} && hilo.runState && (${IN_SOURCE} || ${IN_VIEW})`;

export const KEYBINDINGS = [
  { key: 'f5', command: 'hilo.debug', when: `${NO_RUN} && ${IN_LISTING}` },
  { key: 'ctrl+f5', command: 'hilo.run', when: `${NO_RUN} && ${IN_LISTING}` },
  { key: 'f5', command: 'hilo.runAgain', when: `${NO_RUN} && ${IN_VIEW} || ${AT_EXIT}` },
  // Someone who has mended a fault wants to run the new code, and not to go on with the old.
  {
    key: 'f5',
    command: 'workbench.action.debug.restart',
    when: `${STOPPED} && hilo.hasEditedFault`,
  },
  {
    key: 'ctrl+f5',
    command: 'hilo.runAgain',
    args: { noDebug: true },
    when: `${NO_RUN} && ${IN_VIEW}`,
  },
  ...['f11', 'f10'].flatMap((key) => [
    { key, command: 'hilo.stepFromStart', when: `${NO_RUN} && ${IN_SOURCE} && !terminalFocus` },
    {
      key,
      command: 'hilo.runAgain',
      args: { stopOnEntry: true },
      when: `${NO_RUN} && (${IN_VIEW} && !terminalFocus || ${IN_CONSOLE})`,
    },
  ]),
  { key: 'ctrl+f10', command: 'hilo.stepBack', when: CAN_STEP_BACK },
];

/** The terminal would otherwise send these commands' keys to the program. */
export const COMMANDS_IN_TERMINAL = ['hilo.runAgain', 'hilo.stepBack'];
