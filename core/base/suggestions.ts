import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 64;

function sortedLetters(name: string): string {
  return Array.from(name).sort().join('');
}

/** The known name that a mistyped one most likely stands for. Letter case counts for nothing. */
export function closestName(typed: string, known: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_COMPARED) return undefined;
  const wanted = typed.toLowerCase();
  const allowed = typed.length <= 2 ? 0 : typed.length <= 5 ? 1 : 2;
  let best: string | undefined;
  let bestCost = allowed + 1;
  for (const name of known) {
    if (name === typed || Math.abs(name.length - typed.length) > allowed) continue;
    const candidate = name.toLowerCase();
    let cost = distance(wanted, candidate);
    // Two swapped letters are one slip, and a likelier one than a wrong letter.
    if (cost === 2 && sortedLetters(candidate) === sortedLetters(wanted)) cost = 0.5;
    if (cost < bestCost && cost <= allowed) [best, bestCost] = [name, cost];
  }
  return best;
}
