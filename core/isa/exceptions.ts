/** The architecture's exceptions, under their usual abbreviations, with their Cause.ExcCode. */
export const EXCEPTIONS = {
  Int: { code: 0, title: 'interrupt' },
  Mod: { code: 1, title: 'store to a page that is not dirty' },
  TLBL: { code: 2, title: 'TLB miss on a load or fetch' },
  TLBS: { code: 3, title: 'TLB miss on a store' },
  AdEL: { code: 4, title: 'address error on a load or fetch' },
  AdES: { code: 5, title: 'address error on a store' },
  IBE: { code: 6, title: 'bus error on a fetch' },
  DBE: { code: 7, title: 'bus error on a load or store' },
  Sys: { code: 8, title: 'system call' },
  Bp: { code: 9, title: 'breakpoint' },
  RI: { code: 10, title: 'reserved instruction' },
  CpU: { code: 11, title: 'coprocessor unusable' },
  Ov: { code: 12, title: 'arithmetic overflow' },
  Tr: { code: 13, title: 'trap' },
  FPE: { code: 15, title: 'floating-point exception' },
} as const;

export type ExceptionName = keyof typeof EXCEPTIONS;

/** The codes that assemblers and compilers give `break` and traps in the checks they insert. */
export const BREAK_CODES = { overflow: 6, divisionByZero: 7 } as const;
