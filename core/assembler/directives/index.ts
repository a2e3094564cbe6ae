import { ANNOTATION_DIRECTIVES, CALL_FRAME_PREFIX } from './annotations';
import { DATA_DIRECTIVES } from './data';
import type { Directive } from './directive';
import { MACRO_DIRECTIVES } from './macros';
import { SECTION_DIRECTIVES } from './sections';
import { SPACING_DIRECTIVES } from './spacing';
import { SYMBOL_DIRECTIVES } from './symbols';

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  [
    ...SECTION_DIRECTIVES,
    ...DATA_DIRECTIVES,
    ...SPACING_DIRECTIVES,
    ...SYMBOL_DIRECTIVES,
    ...MACRO_DIRECTIVES,
    ...ANNOTATION_DIRECTIVES,
  ].map((directive) => [directive.name, directive]),
);

export function findDirective(name: string): Directive | undefined {
  if (!name.startsWith('.')) return undefined;
  const key = name.startsWith(CALL_FRAME_PREFIX) ? CALL_FRAME_PREFIX : name.toLowerCase();
  return DIRECTIVES.get(key);
}
