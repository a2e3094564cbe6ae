/** A bit set of the assemblers that accept a piece of syntax. HiLo itself accepts all of it. */
export type Dialects = number;

export const NO_DIALECT: Dialects = 0;
export const MARS: Dialects = 1;
export const SPIM: Dialects = 2;
export const GNU: Dialects = 4;
export const NOT_MARS: Dialects = SPIM | GNU;
export const NOT_SPIM: Dialects = MARS | GNU;
export const ALL_DIALECTS: Dialects = MARS | SPIM | GNU;

export type Dialect = 'mars' | 'spim' | 'gnu';

export const DIALECTS: Record<Dialect, { bit: Dialects; title: string }> = {
  mars: { bit: MARS, title: 'MARS' },
  spim: { bit: SPIM, title: 'SPIM' },
  gnu: { bit: GNU, title: 'GNU as' },
};
