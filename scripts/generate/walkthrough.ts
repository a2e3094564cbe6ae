/**
 * The walkthrough for a new user's first five minutes. Its pages are in media/walkthrough.
 * VS Code hides them in a narrow editor, so each description has what its step needs.
 */

const STEPS = [
  {
    id: 'write',
    title: 'Start a program',
    description:
      'Any file that ends in .asm, .s or .mips will do.\n[New MIPS Program](command:toSide:hilo.newProgram)',
    completionEvents: ['onCommand:hilo.newProgram', 'onContext:editorLangId == mips'],
  },
  {
    id: 'run',
    title: 'Run it',
    description:
      'Press F5. It needs no set-up, and the file need not be saved. The registers appear at the right.\n[Run](command:hilo.debug)',
    completionEvents: ['onCommand:hilo.debug', 'onCommand:hilo.run', 'onContext:debugType == mips'],
  },
  {
    id: 'step',
    title: 'Step forwards and backwards',
    description:
      'Press F10 to run one line, and Ctrl+F10 to undo one.\n[Step](command:hilo.stepFromStart)',
    completionEvents: ['onContext:debugType == mips && debugState == stopped'],
  },
  {
    id: 'test',
    title: 'Check it against test cases',
    description:
      'Save an input as small.in and its right output as small.out, beside the program.\n[Open Testing](command:workbench.view.testing.focus)',
  },
  {
    id: 'more',
    title: 'Match your course',
    description:
      'HiLo tells MARS from SPIM by itself. Choose a profile to be as strict as the one that grades you.\n[Select Profile](command:hilo.selectProfile)',
  },
];

export const WALKTHROUGH = {
  id: 'start',
  title: 'Get Started with MIPS',
  description: 'Write, run, debug and test a MIPS program in five minutes.',
  steps: STEPS.map((step) => ({ ...step, media: { markdown: `media/walkthrough/${step.id}.md` } })),
};

/** What the Testing view says while there are no cases. */
export const TESTING_WELCOME = {
  view: 'testing',
  when: 'resourceLangId == mips || hilo.hasRun',
  contents:
    'To test a MIPS program, open its folder. Save what is typed as small.in, and what the program must print as small.out. The case then appears here.',
};
