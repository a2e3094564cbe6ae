/** Turns the pipeline's timings into the rows of a chart, with flushed fetches and explanations. */
import type { Message } from '../base/message';
import { decode } from '../isa/encoding';
import { registerName } from '../isa/register-use';
import type { SourceMap } from '../program/source-map';
import { PIPELINE_NOTES } from './messages';
import type { Models } from './models';
import { TIMES_KEPT } from './pipeline';
import { type ChartRow, type Forward, Unit } from './results';
import type { Redirect, StageTimes } from './stage-times';
import { placeAt } from './statistics';
import { type TimingFacts, timingFactsOf } from './timing-facts';

export class Chart {
  readonly rows: ChartRow[] = [];
  private previous: StageTimes | undefined;
  /** The last row to write each register. */
  private readonly writers = new Map<
    number,
    { row: number; times: StageTimes; facts: TimingFacts }
  >();

  constructor(
    private readonly models: Models,
    private readonly map: SourceMap,
  ) {}

  add(reused: StageTimes): void {
    const times = structuredClone(reused);
    const { pc, word, fetch, decode: decoded, execute, memory, writeBack, exception } = times;
    this.addWrongPath(times.redirect, fetch);
    const facts = exception === undefined ? this.factsAt(pc, word) : undefined;
    const row = this.bareRow(pc, word, facts ? 'completed' : 'flushed');
    row.cycles = [fetch, decoded, execute, memory, writeBack, ...(facts ? [writeBack + 1] : [])];
    row.portWait = times.portWait;
    row.notes = this.notesOn(times, row.text);
    this.previous = times;
    this.rows.push(row);
    if (!facts) return;
    row.address = facts.size > 0 ? times.address : undefined;
    row.operands = facts.reads.map((id, index) => ({
      name: registerName(id),
      value: times.operands[index] ?? 0,
      forwarded: this.forwardOf(id, times, facts),
    }));
    row.results = facts.writes.map((id, index) => ({
      name: registerName(id),
      value: times.results[index] ?? 0,
    }));
    for (const id of facts.writes)
      this.writers.set(id, { row: this.rows.length - 1, times, facts });
  }

  /** Adds the instruction at the PC, of which only the fetch is known. */
  addNext(): void {
    const { pipeline, machine } = this.models;
    const { nextFetch, nextPortWait: portWait } = pipeline;
    this.addWrongPath(pipeline.state.redirect, nextFetch);
    const row = this.bareRow(machine.pc, machine.memory.fetch(machine.pc), 'next');
    if (portWait > 0)
      row.notes.push({
        cycle: nextFetch,
        length: portWait,
        message: PIPELINE_NOTES.port(row.text),
        cause: undefined,
      });
    if (machine.holdsInstruction(machine.pc))
      this.rows.push({ ...row, portWait, cycles: [nextFetch, nextFetch + 1] });
  }

  private factsAt(
    pc: number,
    word = this.models.machine.memory.fetch(pc),
  ): TimingFacts | undefined {
    const instruction = decode(word);
    return instruction && timingFactsOf(instruction, this.models.machine.siteAt(pc, word));
  }

  private bareRow(pc: number, word: number, fate: ChartRow['fate']): ChartRow {
    const { map } = this;
    const isCode = fate === 'completed' || this.models.machine.holdsInstruction(pc);
    const text = this.models.machine.program.symbols.instructionText(word, pc);
    const empty = {
      cycles: [],
      portWait: 0,
      notes: [],
      operands: [],
      results: [],
      address: undefined,
    };
    return {
      pc,
      word,
      text: isCode ? text : '(no instruction)',
      place: placeAt(map, pc),
      fate,
      ...empty,
    };
  }

  /** What was fetched before the right address was known moves along until it is flushed. */
  private addWrongPath({ cause, pc, wrongPath }: Redirect, until: number): void {
    const { previous } = this;
    if (!previous) return;
    const place = placeAt(this.map, pc);
    let ahead = [previous.decode, previous.execute, previous.memory, previous.writeBack];
    for (let address = wrongPath; (ahead[0] ?? until) < until; address += 4) {
      let entered = 0;
      const cycles = ahead.map((vacated) => (entered = Math.max(vacated, entered + 1)));
      const row = this.bareRow(address, this.models.machine.memory.fetch(address), 'flushed');
      row.cycles = [...cycles.filter((cycle) => cycle < until), until];
      const message = PIPELINE_NOTES.flushed(row.text, cause, place?.line);
      row.notes = [{ cycle: until - 1, length: 0, message, cause: place }];
      this.rows.push(row);
      ahead = cycles.slice(1);
    }
  }

  private notesOn(times: StageTimes, text: string): ChartRow['notes'] {
    const {
      fetch,
      execute,
      memory,
      portWait,
      fetchMiss,
      dataMiss,
      operandWait,
      awaited,
      exception,
    } = times;
    const notes: ChartRow['notes'] = [];
    const note = (
      cycle: number,
      length: number,
      message: Message,
      cause?: ChartRow['place'],
    ): void => void notes.push({ cycle, length, message, cause });
    if (portWait > 0) note(fetch, portWait, PIPELINE_NOTES.port(text));
    if (fetchMiss > 0) note(fetch + 1 + portWait, fetchMiss, PIPELINE_NOTES.fetchMiss(text));
    if (operandWait > 0) {
      const cause = placeAt(this.map, times.awaitedPc);
      const unit = this.factsAt(times.awaitedPc)?.unit ?? Unit.alu;
      const message =
        awaited < 0
          ? PIPELINE_NOTES.busyUnit(text, unit, cause?.line)
          : PIPELINE_NOTES.operand(text, registerName(awaited), unit, cause?.line);
      note(execute - operandWait, operandWait, message, cause);
    }
    if (dataMiss > 0) note(memory + 1, dataMiss, PIPELINE_NOTES.dataMiss(text, times.address));
    if (exception !== undefined) note(memory, 0, PIPELINE_NOTES.exception(text, exception));
    return notes;
  }

  /** Undefined if the value was in the register file by the time that ID read it. */
  private forwardOf(id: number, { execute }: StageTimes, facts: TimingFacts): Forward | undefined {
    const { pipeline } = this.models;
    const writer = this.writers.get(id);
    if (!writer || !pipeline.settings.forwarding) return undefined;
    const { times } = writer;
    const computed = times.execute + pipeline.latencies[writer.facts.unit];
    if (Math.max(times.writeBack, computed + 1) < execute) return undefined;
    const to = pipeline.readsInDecode(facts) ? 'ID' : 'EX';
    const cycle = to === 'ID' ? execute - 1 : execute;
    const latch = cycle < times.writeBack ? 'EX/MEM' : 'MEM/WB';
    const from = computed > times.memory ? 'unit' : latch;
    return { rowsUp: this.rows.length - 1 - writer.row, cycle, from, to };
  }
}

/** The latest instructions, and the one that is next if there is one. */
export function recentChart(models: Models, map: SourceMap, most: number): ChartRow[] {
  const { pipeline, machine } = models;
  const chart = new Chart(models, map);
  for (let back = Math.min(pipeline.state.entered, most, TIMES_KEPT - 1); back > 0; back--)
    chart.add(pipeline.timesOf(back));
  if (machine.exitCode === undefined) chart.addNext();
  return chart.rows;
}
