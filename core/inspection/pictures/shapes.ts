/** Works out how many units wide and high a drawing is. */
import { areAlike } from './colours';
import { type Drawing, PAGE_WORDS } from './drawings';

/** The widths that MARS's display can have, in units. */
const USUAL_WIDTHS = [8, 16, 32, 64, 128, 256, 512, 1024];
const [NARROWEST, WIDEST] = [16, 1024];
/** MARS's display opens this high. */
const USUAL_HEIGHT = 256;
const STRAY_SHARE = 0.05;
/** Few displays are narrower than this. */
const COMMONEST_NARROW = 32;
const MOST_EDGES = 4000;
/** The score of a width at which no edges line up, so that the other hints can still rank it. */
const LEAST_SCORE = 0.05;
const COVERAGE_POWER = 0.15;
/** What a score is multiplied by for each thing that counts against a width. */
const Weight = { unusual: 0.7, unwritten: 0.8, slanted: 0.9, oblong: 0.95, long: 0.75 } as const;

export interface Shape {
  columns: number;
  rows: number;
}

/** An even sample of the places where a word differs plainly from the one before. */
function edgesIn(words: Int32Array): number[] {
  const edges: number[] = [];
  for (let index = 1; index <= words.length; index++)
    if (!areAlike(words[index] ?? 0, words[index - 1] ?? 0)) edges.push(index);
  const step = Math.ceil(edges.length / MOST_EDGES);
  return edges.filter((_, index) => index % step === 0);
}

/** The share of the edges that go on in the next row. At a wrong width, outlines fall apart. */
function alignment(words: Int32Array, edges: readonly number[], columns: number): number {
  const continues = (edge: number, below: number): boolean =>
    areAlike(words[edge] ?? 0, words[below] ?? 0) &&
    areAlike(words[edge - 1] ?? 0, words[below - 1] ?? 0);
  let total = 0;
  for (const edge of edges) {
    const below = edge + columns;
    if (continues(edge, below)) total++;
    else if (continues(edge, below - 1) || continues(edge, below + 1)) total += Weight.slanted;
  }
  return total / Math.max(edges.length, 1);
}

/** How many words hold nearly all that was stored. Games often draw a little past the end. */
function mainExtent({ words, stored }: Drawing): number {
  let end = words.length;
  for (let strays = Math.floor(stored * STRAY_SHARE); strays > 0; end--)
    if (words[end - 1]) strays--;
  return end;
}

function rowsAt({ words, reserved, touched }: Drawing, extent: number, columns: number): number {
  if (reserved >= words.length && reserved % columns === 0) return reserved / columns;
  const drawn = Math.ceil(words.length / columns);
  if (!USUAL_WIDTHS.includes(columns)) return Math.max(drawn, Math.ceil(columns / 2));
  // A page holds many rows of a small display, so only several pages tell of its size.
  const cleared = touched > 2 * PAGE_WORDS ? 2 ** Math.floor(Math.log2(touched / columns)) : 1;
  const rows = Math.max(2 ** Math.ceil(Math.log2(Math.ceil(extent / columns))), cleared);
  const isFilled = (drawn >= rows || cleared === rows) && 2 * rows >= columns;
  return isFilled ? rows : Math.max(rows, Math.min(columns, USUAL_HEIGHT));
}

/** Displays are seldom more than twice as long one way as the other, and most are square. */
function plausibility({ columns, rows }: Shape): number {
  const doublings = Math.abs(Math.log2(columns / rows));
  return doublings <= 1 ? Weight.oblong ** doublings : Weight.long / 2 ** (doublings - 1);
}

/** The likeliest comes first. `constants` are those that are written in the program. */
export function shapesOf(drawing: Drawing, constants: ReadonlySet<number>): Shape[] {
  const { words } = drawing;
  const edges = edgesIn(words);
  const extent = mainExtent(drawing);
  const written = [...constants]
    .flatMap((constant) => [constant, constant / 4])
    .filter((columns) => columns % 2 === 0 && columns >= NARROWEST && columns <= WIDEST);
  return Array.from(new Set([...USUAL_WIDTHS, ...written]), (columns) => {
    const shape = { columns, rows: rowsAt(drawing, extent, columns) };
    // Upright edges also line up at a multiple of the width, but the picture then shrinks to the top.
    const coverage = Math.min(words.length / (columns * shape.rows), 1);
    const score =
      (LEAST_SCORE + alignment(words, edges, columns)) *
      plausibility(shape) *
      coverage ** COVERAGE_POWER *
      (USUAL_WIDTHS.includes(columns) ? 1 : Weight.unusual) *
      Math.min(1, Math.sqrt(columns / COMMONEST_NARROW)) *
      (constants.has(4 * columns) || constants.has(columns) ? 1 : Weight.unwritten);
    return { shape, score };
  })
    .sort((a, b) => b.score - a.score)
    .map(({ shape }) => shape);
}
