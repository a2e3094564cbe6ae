/** Turns the pipeline's passages into the rows of a chart, with flushed fetches and explanations. */
import { decode } from '../isa/encoding';
import { registerName } from '../isa/register-use';
import type { SourceMap } from '../program/source-map';
import { PIPELINE_NOTES } from './messages';
import type { Models } from './models';
import { PASSAGES_KEPT } from './pipeline';
import { type ChartRow, type Forward, Unit } from './results';
import { type Shape, shapeOf } from './shape';
import type { Passage, Redirect } from './stage-times';
import { placeAt } from './statistics';

export class Chart {
  readonly rows: ChartRow[] = [];
  private previous: Passage | undefined;
  /** The last row to write each register. */
  private readonly writers = new Map<number, { row: number; passage: Passage; shape: Shape }>();

  constructor(
    private readonly models: Models,
    private readonly map: SourceMap,
  ) {}

  add(reused: Passage): void {
    const passage = structuredClone(reused);
    const { pc, word, fetch, decode: decoded, execute, memory, writeBack, exception } = passage;
    this.addWrongPath(passage.redirect, fetch);
    const shape = exception === undefined ? this.shapeAt(pc, word) : undefined;
    const row = this.bareRow(pc, word, shape ? 'completed' : 'flushed');
    row.cycles = [fetch, decoded, execute, memory, writeBack, ...(shape ? [writeBack + 1] : [])];
    row.portWait = passage.portWait;
    row.notes = this.notesOn(passage);
    this.previous = passage;
    this.rows.push(row);
    if (!shape) return;
    row.address = shape.size > 0 ? passage.address : undefined;
    row.operands = shape.reads.map((id, index) => ({
      name: registerName(id),
      value: passage.operands[index] ?? 0,
      forwarded: this.forwardOf(id, passage, shape),
    }));
    row.results = shape.writes.map((id, index) => ({
      name: registerName(id),
      value: passage.results[index] ?? 0,
    }));
    for (const id of shape.writes)
      this.writers.set(id, { row: this.rows.length - 1, passage, shape });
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
        text: PIPELINE_NOTES.port(),
        cause: undefined,
      });
    if (machine.holdsInstruction(machine.pc))
      this.rows.push({ ...row, portWait, cycles: [nextFetch, nextFetch + 1] });
  }

  private shapeAt(pc: number, word = this.models.machine.memory.fetch(pc)): Shape | undefined {
    const instruction = decode(word);
    return instruction && shapeOf(instruction, this.models.machine.siteAt(pc, word));
  }

  private bareRow(pc: number, word: number, fate: ChartRow['fate']): ChartRow {
    const { map } = this;
    const isCode = fate === 'completed' || this.models.machine.holdsInstruction(pc);
    const text = map.instructionText(word, pc);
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
    const text = PIPELINE_NOTES.flushed(cause, place?.line);
    let ahead = [previous.decode, previous.execute, previous.memory, previous.writeBack];
    for (let address = wrongPath; (ahead[0] ?? until) < until; address += 4) {
      let entered = 0;
      const cycles = ahead.map((vacated) => (entered = Math.max(vacated, entered + 1)));
      const row = this.bareRow(address, this.models.machine.memory.fetch(address), 'flushed');
      row.cycles = [...cycles.filter((cycle) => cycle < until), until];
      row.notes = [{ cycle: until - 1, length: 0, text, cause: place }];
      this.rows.push(row);
      ahead = cycles.slice(1);
    }
  }

  private notesOn(passage: Passage): ChartRow['notes'] {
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
    } = passage;
    const notes: ChartRow['notes'] = [];
    const note = (cycle: number, length: number, text: string, cause?: ChartRow['place']): void =>
      void notes.push({ cycle, length, text, cause });
    if (portWait > 0) note(fetch, portWait, PIPELINE_NOTES.port());
    if (fetchMiss > 0) note(fetch + 1 + portWait, fetchMiss, PIPELINE_NOTES.fetchMiss());
    if (operandWait > 0) {
      const cause = placeAt(this.map, passage.awaitedPc);
      const unit = this.shapeAt(passage.awaitedPc)?.unit ?? Unit.alu;
      const text =
        awaited < 0
          ? PIPELINE_NOTES.busyUnit(unit, cause?.line)
          : PIPELINE_NOTES.operand(registerName(awaited), unit, cause?.line);
      note(execute - operandWait, operandWait, text, cause);
    }
    if (dataMiss > 0) note(memory + 1, dataMiss, PIPELINE_NOTES.dataMiss(passage.address));
    if (exception !== undefined) note(memory, 0, PIPELINE_NOTES.exception(exception));
    return notes;
  }

  /** Undefined if the value was in the register file by the time that ID read it. */
  private forwardOf(id: number, { execute }: Passage, shape: Shape): Forward | undefined {
    const { pipeline } = this.models;
    const writer = this.writers.get(id);
    if (!writer || !pipeline.settings.forwarding) return undefined;
    const { passage } = writer;
    const computed = passage.execute + pipeline.latencies[writer.shape.unit];
    if (Math.max(passage.writeBack, computed + 1) < execute) return undefined;
    const to = pipeline.readsInDecode(shape) ? 'ID' : 'EX';
    const cycle = to === 'ID' ? execute - 1 : execute;
    const latch = cycle < passage.writeBack ? 'EX/MEM' : 'MEM/WB';
    const from = computed > passage.memory ? 'its unit' : latch;
    return { rowsUp: this.rows.length - 1 - writer.row, cycle, from, to };
  }
}

/** The latest instructions, and the one that is next if there is one. */
export function recentChart(models: Models, map: SourceMap, most: number): ChartRow[] {
  const { pipeline, machine } = models;
  const chart = new Chart(models, map);
  for (let back = Math.min(pipeline.state.entered, most, PASSAGES_KEPT - 1); back > 0; back--)
    chart.add(pipeline.passage(back));
  if (machine.exitCode === undefined) chart.addNext();
  return chart.rows;
}
