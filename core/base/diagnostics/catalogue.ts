/** Every diagnostic, by its stable code. */
import { CHECK_WARNINGS } from './check-messages';
import { LINT_WARNINGS } from './lint-messages';
import { SOURCE_ERRORS, SOURCE_REMARKS, SOURCE_WARNINGS } from './source-messages';

export const CATALOGUE = {
  ...SOURCE_ERRORS,
  ...SOURCE_WARNINGS,
  ...SOURCE_REMARKS,
  ...LINT_WARNINGS,
  ...CHECK_WARNINGS,
};

export type DiagnosticCode = keyof typeof CATALOGUE;
export type DiagnosticDetails<Code extends DiagnosticCode> = Parameters<(typeof CATALOGUE)[Code]>;
