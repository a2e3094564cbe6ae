/** Pieces of program to start from. `{name}` is a blank to fill in, and a tab is an indent. */
export const SNIPPETS: Record<string, { title: string; lines: string[] }> = {
  program: {
    title: 'A program that prints a string and exits',
    lines: [
      '\t.data',
      '{message}:',
      '\t.asciiz "{Hello}\\n"',
      '',
      '\t.text',
      '\t.globl  main',
      'main:',
      '\tla      $a0, {message}',
      '\tli      $v0, 4',
      '\tsyscall',
      '',
      '\tli      $v0, 10',
      '\tsyscall',
    ],
  },
  function: {
    title: 'A function that may call others',
    lines: [
      '{name}:',
      '\taddiu   $sp, $sp, -8',
      '\tsw      $ra, 4($sp)',
      '\t{nop}',
      '\tlw      $ra, 4($sp)',
      '\taddiu   $sp, $sp, 8',
      '\tjr      $ra',
    ],
  },
  for: {
    title: 'A loop that counts up from 0',
    lines: [
      '\tli      {$t0}, 0',
      '{loop}:',
      '\tbge     {$t0}, {10}, {loop}_end',
      '\t{nop}',
      '\taddiu   {$t0}, {$t0}, 1',
      '\tj       {loop}',
      '{loop}_end:',
    ],
  },
  if: {
    title: 'A choice between two pieces of code',
    lines: [
      '\tbne     {$a0}, {$a1}, {choice}_else',
      '\t# They are equal.',
      '\tj       {choice}_end',
      '{choice}_else:',
      '\t# They differ.',
      '{choice}_end:',
    ],
  },
  push: {
    title: 'Put a register on the stack',
    lines: ['\taddiu   $sp, $sp, -4', '\tsw      {$ra}, 0($sp)'],
  },
  pop: {
    title: 'Take a register off the stack',
    lines: ['\tlw      {$ra}, 0($sp)', '\taddiu   $sp, $sp, 4'],
  },
  print_int: {
    title: 'Print an integer',
    lines: ['\tmove    $a0, {$t0}', '\tli      $v0, 1', '\tsyscall'],
  },
  print_string: {
    title: 'Print a string',
    lines: ['\tla      $a0, {text}', '\tli      $v0, 4', '\tsyscall'],
  },
  read_int: {
    title: 'Read an integer',
    lines: ['\tli      $v0, 5', '\tsyscall', '\tmove    {$t0}, $v0'],
  },
  exit: { title: 'End the program', lines: ['\tli      $v0, 10', '\tsyscall'] },
  macro: {
    title: 'A macro with a parameter',
    lines: ['\t.macro  {name}(%{value})', '\tli      $a0, %{value}', '\t.end_macro'],
  },
};

function joined(lines: readonly string[]): string {
  return lines.join('\n').replaceAll('\t', ' '.repeat(8));
}

/** With each blank left as it is suggested. */
export function plainText(lines: readonly string[]): string {
  return joined(lines).replace(/[{}]/g, '');
}

/** In the syntax of the Language Server Protocol, where blanks of one name are filled in together. */
export function snippetText(lines: readonly string[]): string {
  const text = joined(lines).replace(/[$\\]/g, '\\$&');
  const names = [...new Set(text.match(/\{.*?\}/g))];
  return text.replace(
    /\{(.*?)\}/g,
    (blank, name: string) => `\${${names.indexOf(blank) + 1}:${name}}`,
  );
}
