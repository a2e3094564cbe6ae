/** The five stages in one cycle, with what the pipeline registers hold and the paths in use. */
import { msg } from '../../../core/base/message';
import { hex } from '../../../core/base/numbers';
import { type ChartRow, type NamedValue, STAGES } from '../../../core/models/results';
import { isStalled, stageAt } from '../../../core/models/tables';
import { create, draw } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import { arrowhead } from './chart';
import { isFlushedBy } from './parts';

const STAGE_WIDTH = 128;
const LATCHES = ['IF/ID', 'ID/EX', 'EX/MEM', 'MEM/WB'];
const LONGEST_TEXT = 20;

/** The wires that each stage uses. */
const WIRES = [
  'M30 90H44M108 90H122',
  'M134 74H160M134 106H160M224 74H250M224 106H250',
  'M262 74H304M262 106H304M344 90H378',
  'M390 90H416M480 90H506',
  'M518 90H580V150H192V124',
];
const AROUND_MEMORY = 'M390 90H402V132H506';

/** From a pipeline register back to the inputs of the ALU or of the comparator in ID. */
function forwardingPath(from: string, to: string, input: number): string {
  const start = from === 'MEM/WB' ? 'M530 90V46' : 'M398 90V52';
  return `${start}H${(to === 'ID' ? 232 : 278) + 12 * input}V${input === 0 ? 73 : 105}`;
}

function box(x: number, width: number, ...lines: string[]): SVGElement[] {
  const labels = lines.map((line, index) =>
    draw('text', { x: x + width / 2, y: 94 + 12 * index - 6 * (lines.length - 1) }, line),
  );
  return [draw('rect', { class: 'unit', x, y: 60, width, height: 62, rx: 3 }), ...labels];
}

function valueText({ name, value }: NamedValue): string {
  return `${name} = ${Math.abs(value) < 0x10000 ? value : hex(value)}`;
}

/** What the pipeline register in front of a stage holds for the instruction in it. */
function held(row: ChartRow, stage: number): string[] {
  const { pc, word, operands, results, address } = row;
  if (stage < 2) return [`PC = ${hex(pc)}`, ...(stage === 1 ? [`IR = ${hex(word)}`] : [])];
  if (stage === 2)
    return operands.map(
      (operand) => valueText(operand) + (operand.forwarded?.to === 'EX' ? ' ↩' : ''),
    );
  if (stage === 4 || address === undefined) return results.map(valueText);
  return [
    `addr = ${hex(address)}`,
    ...(results.length === 0 ? operands.slice(1).map(valueText) : []),
  ];
}

/** `state` is the class that colours the stage. */
function describeStage(
  row: ChartRow | undefined,
  stage: number,
  now: number,
): { state: string; heading: string; text: string } {
  const state = !row
    ? 'bubble'
    : isFlushedBy(row, now)
      ? 'flushed'
      : isStalled(row, now)
        ? 'stall'
        : `stage${stage}`;
  const name = STAGES[stage] ?? '';
  const heading =
    { flushed: msg('{name}, flushed', { name }), stall: msg('{name}, stalled', { name }) }[state] ??
    name;
  // Until the first instruction gets to a stage, nothing has been held back to make a bubble.
  const nothing = stage >= now ? l10n.t('empty') : l10n.t('bubble');
  return { state, heading: l10n.text(heading), text: row?.text ?? nothing };
}

function occupantsAt(rows: readonly ChartRow[], now: number): (ChartRow | undefined)[] {
  return STAGES.map((_, stage) => rows.find((row) => stageAt(row, now) === stage));
}

/** What the datapath says, for a view that is too narrow to show all of it. */
export function listStages(rows: readonly ChartRow[], now: number): HTMLElement {
  const items = occupantsAt(rows, now).map((row, stage) => {
    const { state, heading, text } = describeStage(row, stage, now);
    const values = (row ? held(row, stage) : []).map((value) => create('small', {}, value));
    return create(
      'li',
      { className: state },
      create('b', {}, heading),
      create('code', {}, create('span', {}, text), ...values),
    );
  });
  return create('ul', { className: 'stages' }, ...items);
}

function stageColumn(row: ChartRow | undefined, stage: number, now: number): SVGElement {
  const x = (stage + 0.5) * STAGE_WIDTH;
  const { state, heading, text } = describeStage(row, stage, now);
  return draw(
    'g',
    { class: `cell ${state}`, 'data-stage': STAGES[stage] ?? '' },
    draw('title', {}, text),
    draw('rect', { x: x - 62, y: 1, width: 124, height: 30, rx: 3 }),
    draw('text', { x, y: 13, class: 'heading' }, heading),
    draw(
      'text',
      { x, y: 26, class: 'code' },
      text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text,
    ),
  );
}

export function drawDatapath(rows: readonly ChartRow[], now: number): SVGElement {
  const occupants = occupantsAt(rows, now);
  const [, , , inMemory, inWriteBack] = occupants;
  const isBusy = [
    ...occupants.slice(0, 3).map(Boolean),
    inMemory?.address !== undefined,
    Boolean(inWriteBack?.results.length),
  ];
  const wire = (d: string, isUsed = false): SVGElement =>
    draw('path', { d, class: isUsed ? 'wire isUsed' : 'wire' });
  const forwards = occupants.flatMap((row) =>
    (row?.operands ?? []).flatMap(({ forwarded }, input) =>
      forwarded?.cycle === now
        ? draw('path', {
            d: forwardingPath(forwarded.from, forwarded.to, Math.min(input, 1)),
            class: 'forward',
            'marker-end': 'url(#pathArrow)',
          })
        : [],
    ),
  );
  const values = occupants.flatMap((row, stage) =>
    (row ? held(row, stage) : []).slice(0, 4).map((line, index) =>
      draw(
        'text',
        {
          class: 'code value',
          x: stage === 0 ? 4 : stage * STAGE_WIDTH - 6,
          y: 180 + 12 * index,
        },
        line,
      ),
    ),
  );
  return draw(
    'svg',
    {
      class: 'datapath',
      viewBox: '0 0 640 220',
      role: 'img',
      'aria-label': l10n.t('The datapath in cycle {cycle}', { cycle: now }),
    },
    arrowhead('pathArrow'),
    ...occupants.map((row, stage) => stageColumn(row, stage, now)),
    ...WIRES.map((d, stage) => wire(d, isBusy[stage])),
    wire(AROUND_MEMORY, inMemory?.address === undefined && Boolean(inMemory?.results.length)),
    ...box(6, 24, 'PC'),
    ...box(44, 64, ...l10n.t('Instruction\nmemory').split('\n')),
    ...box(160, 64, l10n.t('Registers')),
    draw('path', { class: 'unit', d: 'M304 60L344 78V102L304 120V98L312 90L304 82z' }),
    draw('text', { x: 328, y: 94 }, 'ALU'),
    ...box(416, 64, ...l10n.t('Data\nmemory').split('\n')),
    ...LATCHES.flatMap((name, index) => {
      const x = (index + 1) * STAGE_WIDTH;
      return [
        draw('rect', { class: 'latch', x: x - 6, y: 58, width: 12, height: 82 }),
        draw('text', { class: 'value heading', x: x - 6, y: 167 }, name),
      ];
    }),
    ...forwards,
    ...values,
  );
}
