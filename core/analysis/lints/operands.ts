/** Mistakes that show in one instruction and the constants that reach it. */
import { NUMBER_SIZES } from '../../base/numbers';
import { evaluate } from '../../isa/evaluation';
import { hasImmediate, mayDiscardResult } from '../../isa/idioms';
import type { Instruction } from '../../isa/instruction';
import { has } from '../../isa/register-set';
import { A0, AT } from '../../isa/registers';
import { accessOf } from '../../isa/traversal';
import { ROBOT_OFFSET } from '../../machine/devices/robot';
import { holdsCode, MEMORY_MAPS } from '../../options/memory-maps';
import { segmentAt } from '../../program/segments';
import type { Label } from '../../program/symbols';
import type { Flow } from '../flow';
import type { Lint } from './context';

/** The usual memory maps have nothing below this, so a smaller number is not an address. */
const LOWEST_ADDRESS = 0x400000;

function dataLabels({ program }: Flow): Map<number, Label> {
  const labels = program.symbols.labels.filter(({ section }) => !holdsCode(section));
  return new Map(labels.toReversed().map((label) => [label.address, label]));
}

export const checkWritesToZero: Lint = ({ flow, report }) => {
  // Tests for a home-made CPU do it on purpose.
  if (MEMORY_MAPS[flow.program.options.memory].shortAddresses) return;
  // A habit, or generated code, would otherwise repeat the message dozens of times.
  const reported = new Set<Instruction>();
  for (const node of flow.nodes) {
    const { instruction, writesZero, reads, site } = node;
    if (!writesZero || reported.has(instruction)) continue;
    const isNop = reads === 0 && !hasImmediate(instruction, site);
    if (isNop || mayDiscardResult(instruction)) continue;
    reported.add(instruction);
    report(node, 'write-to-zero');
  }
};

export const checkAddresses: Lint = ({ flow, report }) => {
  const labels = dataLabels(flow);
  const { shortAddresses, devices } = MEMORY_MAPS[flow.program.options.memory];
  const accesses = new Map(
    [...new Set(flow.nodes.map(({ instruction }) => instruction))].map((each) => [
      each,
      accessOf(each.meaning),
    ]),
  );
  for (const node of flow.nodes) {
    const access = accesses.get(node.instruction);
    // A program that has a handler may be raising the exception on purpose.
    if (!access || access.width === 'containingWord' || flow.hasHandler) continue;
    const { statement } = node;
    // In `label($t0)`, `$at` holds the upper half of the label plus the index.
    const previous = flow.nodes[node.index - 1];
    const addsIndex = statement.usesAt && previous && has(previous.reads, AT);
    const register = (number: number): number | undefined =>
      flow.firstValueAt(node, number) ??
      (number === AT && addsIndex ? flow.valueAt(previous, AT) : undefined);
    const address = evaluate(access.address, { ...node.site, register });
    if (address === undefined) continue;
    const size = Math.min(NUMBER_SIZES[access.width], 4);
    const label = labels.get(address >>> 0);
    if (label && address % size !== 0)
      report(node, 'unaligned-label', label.name, address >>> 0, size);
    else if (
      !shortAddresses &&
      Math.abs(address) < LOWEST_ADDRESS &&
      [devices, devices + ROBOT_OFFSET].every((registers) => address >>> 8 !== registers >>> 8) &&
      node.writes !== 0 &&
      statement.written?.hasBaseRegister === false
    ) {
      report(node, 'constant-as-address', node.instruction.mnemonic, address);
    }
  }
};

export const checkSystemCalls: Lint = ({ flow, report }) => {
  const labels = dataLabels(flow);
  const data = flow.program.segments.filter(({ section }) => !holdsCode(section));
  for (const node of flow.nodes) {
    const { service, serviceNumber } = node;
    if (serviceNumber !== undefined && !service && !flow.hasHandler)
      report(node, 'unknown-service', serviceNumber);
    const label = service?.printsString
      ? labels.get((flow.valueAt(node, A0) ?? -1) >>> 0)
      : undefined;
    const segment = label && segmentAt(data, label.address);
    if (!segment || label.data?.type !== 'ascii') continue;
    const start = label.address - segment.address;
    if (segment.bytes.subarray(start, start + label.data.size).includes(0)) continue;
    report(node, 'unterminated-string', label.name);
  }
};
