/** The keys. VS Code's own F5 works only in a text editor, and its F10 and F11 only during a run. */

const NO_RUN = '!inDebugMode';
const IN_SOURCE = 'resourceLangId == mips && !terminalFocus';
const IN_VIEW =
  '(activeWebviewPanelId =~ /^hilo\\./ || focusedView == hilo.registers || resourceScheme == hilo-listing)';
const AT_EXIT = 'inDebugMode && debugType == mips && hilo.runState == finished';
const CAN_STEP_BACK = `debugType == mips && debugState == stopped || ${NO_RUN} && hilo.runState && (resourceLangId == mips || ${IN_VIEW})`;

export const KEYBINDINGS = [
  { key: 'f5', command: 'hilo.runAgain', when: `${NO_RUN} && ${IN_VIEW} || ${AT_EXIT}` },
  {
    key: 'ctrl+f5',
    command: 'hilo.runAgain',
    args: { noDebug: true },
    when: `${NO_RUN} && ${IN_VIEW}`,
  },
  ...['f11', 'f10'].flatMap((key) => [
    { key, command: 'hilo.stepFromStart', when: `${NO_RUN} && ${IN_SOURCE}` },
    {
      key,
      command: 'hilo.runAgain',
      args: { stopOnEntry: true },
      when: `${NO_RUN} && ${IN_VIEW} && !terminalFocus`,
    },
  ]),
  { key: 'ctrl+f10', command: 'hilo.stepBack', when: CAN_STEP_BACK },
];

/** The terminal would otherwise send these commands' keys to the program. */
export const COMMANDS_IN_TERMINAL = ['hilo.runAgain', 'hilo.stepBack'];
