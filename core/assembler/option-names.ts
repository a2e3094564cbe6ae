import { code } from '../base/phrases';
import type { SourceFile } from '../base/source';
import { findMnemonic } from '../isa/mnemonics';
import { DISPLAY_BASES, parseDisplay } from '../options/display';
import type { OptionName } from '../options/schema';
import { parseTrigger } from '../options/triggers';
import { addressNamed } from '../program/program';
import type { Assembly } from './assembly';

/** Reports the labels and mnemonics that options name, and that do not exist. */
export function checkNamesInOptions(assembly: Assembly, source: SourceFile): void {
  const { display, interrupts = [], allowedInstructions = [] } = assembly.options;
  const report = (option: OptionName, name: string, kind: string): void =>
    assembly.problems.report(
      { source, start: 0, end: 0 },
      'bad-option',
      option,
      `names ${code(name)}, which is not ${kind}`,
    );
  const checkLabel = (option: OptionName, name: string): void => {
    if (addressNamed(assembly, name) === undefined) report(option, name, 'a label of the program');
  };

  for (const trigger of interrupts.map(parseTrigger))
    if (trigger && 'pc' in trigger) checkLabel('interrupts', trigger.pc);
  const base = display === undefined ? undefined : parseDisplay(display)?.base;
  if (base !== undefined && !DISPLAY_BASES.some((name) => name === base))
    checkLabel('display', base);
  for (const name of allowedInstructions)
    if (!findMnemonic(name.trim())) report('allowedInstructions', name, 'an instruction');
}
