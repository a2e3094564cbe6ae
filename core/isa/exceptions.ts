/** The architecture's exceptions, under their usual abbreviations, with their Cause.ExcCode. */
export const EXCEPTIONS = {
  Int: { code: 0, title: 'interrupt' },
  AdEL: { code: 4, title: 'address error on a load or fetch' },
  AdES: { code: 5, title: 'address error on a store' },
  Sys: { code: 8, title: 'system call' },
  Bp: { code: 9, title: 'breakpoint' },
  RI: { code: 10, title: 'reserved instruction' },
  Ov: { code: 12, title: 'arithmetic overflow' },
  Tr: { code: 13, title: 'trap' },
  FPE: { code: 15, title: 'floating-point exception' },
} as const;

export type ExceptionName = keyof typeof EXCEPTIONS;

/** The codes that assemblers and compilers give `break` and traps in the checks they insert. */
export const BREAK_CODES = { overflow: 6, divisionByZero: 7 } as const;
