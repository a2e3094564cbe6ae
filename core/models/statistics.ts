/** Gathers the counts by address into counts by line, function and branch. */
import { hex } from '../base/numbers';
import { type SourceLine, sourceLineOf } from '../base/source';
import { INSTRUCTION_CLASSES } from '../isa/classes';
import { jumpOf } from '../isa/control-flow';
import { decode } from '../isa/encoding';
import { parseWeight } from '../options/models';
import type { SourceMap } from '../program/source-map';
import { allSites } from '../program/statement';
import type { Models } from './models';
import type { BranchResult, Costs, Statistics } from './results';
import { type Tallies, Tally } from './tallies';

export function placeAt(map: SourceMap, address: number): SourceLine | undefined {
  const statement = map.statementAt(address);
  return statement && sourceLineOf(statement.span);
}

function addCosts(costs: Costs, tallies: Tallies, address: number): void {
  costs.instructions += tallies.get(address, Tally.runs);
  costs.stalls += tallies.get(address, Tally.stalls);
  costs.misses += tallies.get(address, Tally.misses);
}

/** A macro's instructions count for its own lines, and for the line of each call. */
function lineCounts({ machine, tallies }: Models): Statistics['lines'] {
  const lines = new Map<string, Statistics['lines'][number]>();
  const code = machine.program.sourceMap.statements.filter(({ kind }) => kind === 'instruction');
  for (const {
    statement: { address, size },
    span,
    isStart,
  } of allSites(code)) {
    const place = sourceLineOf(span);
    const key = `${place.line} ${place.file}`;
    const line = lines.get(key) ?? { ...place, runs: 0, instructions: 0, stalls: 0, misses: 0 };
    lines.set(key, line);
    if (isStart) line.runs += tallies.get(address, Tally.runs);
    for (let at = address; at < address + size; at += 4) addCosts(line, tallies, at);
  }
  return [...lines.values()];
}

/** A function reaches from an address that was called up to the next one. */
function functionCounts({ machine, tallies }: Models, map: SourceMap): Statistics['functions'] {
  const functions: Statistics['functions'] = [];
  for (const address of tallies.addresses()) {
    const calls = tallies.get(address, Tally.calls);
    let current = functions.at(-1);
    if (!current || calls > 0 || address === machine.program.entry) {
      const name = machine.program.symbols.nameOf(address) ?? hex(address);
      current = {
        name,
        place: placeAt(map, address),
        calls,
        instructions: 0,
        stalls: 0,
        misses: 0,
      };
      functions.push(current);
    }
    addCosts(current, tallies, address);
  }
  return functions.sort((a, b) => b.instructions - a.instructions);
}

export function statistics(models: Models, map: SourceMap): Statistics {
  const counts = INSTRUCTION_CLASSES.map((name, index) => [
    name,
    models.tallies.state.mix[index] ?? 0,
  ]);
  const mix = Object.fromEntries(counts) as Statistics['mix'];
  const given = (models.settings.weights ?? []).map(parseWeight);
  const weights = new Map(given.filter((weight) => weight !== undefined));
  const score = INSTRUCTION_CLASSES.reduce(
    (sum, name) => sum + mix[name] * (weights.get(name) ?? 1),
    0,
  );
  return {
    mix,
    score: Math.round(1000 * score) / 1000,
    functions: functionCounts(models, map),
    lines: lineCounts(models),
  };
}

export function branchResults(
  { machine, tallies, predictor }: Models,
  map: SourceMap,
): BranchResult[] {
  return tallies.addresses().flatMap((address) => {
    const word = machine.memory.fetch(address);
    const instruction = decode(word);
    const runs = tallies.get(address, Tally.runs);
    if (!instruction || !jumpOf(instruction)?.when || runs === 0) return [];
    return {
      address,
      text: machine.program.symbols.instructionText(word, address),
      place: placeAt(map, address),
      runs,
      taken: tallies.get(address, Tally.taken),
      correct: runs - tallies.get(address, Tally.mispredicted),
      entry: predictor.entryFor(address),
    };
  });
}
