import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { textOf } from '../../core/base/source';
import { AbsentDevices } from '../../core/checks/absent-devices';
import { Engine } from '../../core/engine/engine';
import { History } from '../../core/engine/history/history';
import { robotImage } from '../../core/machine/devices/robot-image';
import { Machine } from '../../core/machine/machine';
import { memoryHost, programOf, run, type Setup } from '../support/core';
import { linted } from '../support/warnings';

const store = (address: string) => (value: number) => `li $t0, ${value}\nsw $t0, ${address}\n`;
const [head, track, move] = ['0xffff8010', '0xffff8020', '0xffff8050'].map(store);
const sleep = (milliseconds: number) => `li $a0, ${milliseconds}\nli $v0, 32\nsyscall\n`;
const leg = (heading: number, milliseconds: number) =>
  head(heading) + track(1) + move(1) + sleep(milliseconds) + track(0);

function pictureOf(source: string, setup?: Setup) {
  return run(source, setup).machine.bus.robot.picture();
}

describe('the robot', () => {
  const TRIANGLE = leg(90, 4000) + leg(180, 3000) + leg(-53, 5000);

  test('goes a pixel in 40 ms, and 0 degrees is up', () => {
    expect(pictureOf(TRIANGLE).tracks).toEqual([
      [0, 0, 100, 0],
      [100, 0, 100, 75],
      [100, 75, 0, 0],
    ]);
  });

  test('leaves one straight track for all that it did while tracking, as in MARS', () => {
    const turning = track(1) + head(90) + move(1) + sleep(400) + head(180) + sleep(800);
    expect(pictureOf(turning + track(2) + track(1))).toMatchObject({
      tracks: [[0, 0, 10, 20]],
      isTracking: true,
    });
  });

  test.each(['interpreter', 'eager'] as const)('passes each pixel for a poll (%s)', (engine) => {
    const source = `${head(135)}${move(1)}li $t2, 50\nlui $t3, 0xffff
      x: lw $t1, ($t3)\nlw $t1, 0xffff8040\nbne $t1, $t2, x\n${move(0)}${sleep(1000)}`;
    expect(pictureOf(source, { engine })).toMatchObject({ x: 50, y: 50, isMoving: false });
  });

  test('is steered by a script of keys', () => {
    const source = `${head(90)}x: lw $t1, 0xffff0000\nbeqz $t1, x\nlw $t1, 0xffff0004
      andi $t1, $t1, 1\nsb $t1, 0xffff8050\nb x`;
    expect(pictureOf(source, { keys: '{500}1{2000}0{500}{end}' }).x).toBe(50);
  });

  test.each([
    ['a poll', 'x: lw $t1, 0xffff8030\nblt $t1, 5, x'],
    ['a delay loop', 'li $t1, 500000\nx: addiu $t1, $t1, -1\nbnez $t1, x'],
  ])('holds a watched run to its speed during %s', (_, wait) => {
    const { host, rested } = memoryHost();
    host.devices.isAttended = true;
    const machine = new Machine(programOf(head(90) + move(1) + wait), host);
    new Engine(machine).run(10_000_000);
    expect(machine.bus.robot.picture().x).toBe(5);
    expect(Math.abs(rested.reduce((sum, each) => sum + each) - 200)).toBeLessThanOrEqual(10);
  });

  test('has registers that the lints accept', () => {
    expect(linted('lw $a0, 0xffff8030\nli $v0, 17\nsyscall')).toEqual([]);
  });

  test('goes back with the machine', () => {
    const machine = new Machine(programOf(TRIANGLE), memoryHost().host);
    const history = new History(new Engine(machine), 10);
    const seen = [];
    do seen.push(machine.bus.robot.picture());
    while (history.run(1).reason === 'budget');
    for (const count of [30, 17, 3]) {
      history.rewind(count);
      while (machine.count < count) history.run(1);
      expect(machine.bus.robot.picture()).toEqual(seen[count]);
    }
  });

  test('gives way to a program that uses its addresses as memory', () => {
    const filling = `li $t0, 0xffff8000\nx: sb $t0, ($t0)\naddiu $t0, $t0, 1\nbne $t0, 0xffff8100, x`;
    const declaring = '.kdata 0xffff8030\n.word 0x33323130\n.text';
    for (const source of [filling, declaring]) {
      const { registers, machine } = run(`${source}\nlw $s0, 0xffff8030`);
      expect([registers.$s0, machine.bus.robot?.state.isDriven ?? false]).toEqual([
        0x33323130,
        false,
      ]);
    }
  });

  test("has an image in MARS's colours, which grows to hold it all", () => {
    const { width, height, data } = robotImage(pictureOf(leg(270, 40_000) + leg(180, 4000)));
    const colourAt = (x: number, y: number) => [...data.subarray(3 * (y * width + x)).slice(0, 3)];
    expect([width, height]).toEqual([1020, 512]);
    expect([colourAt(500, 0), colourAt(500, 1), colourAt(10, 110)]).toEqual([
      [0, 0, 255],
      [255, 255, 255],
      [0, 0, 0],
    ]);
  });
});

test('what is stored at the robot stays when its page turns out to be data', () => {
  const source = `li $s0, 0xffff8000\nli $t0, 7\nsw $t0, 0x10($s0)\nsb $t0, 0x30($s0)
    ${[0, 4, 8, 12].map((offset) => `sw $t0, ${offset}($s0)`).join('\n')}
    li $v0, 1\nlw $a0, 0x10($s0)\nsyscall\nlw $a0, 0x30($s0)\nsyscall`;
  expect(run(source).output).toBe('77');
});

describe('an absent device', () => {
  function warningsOf(source: string, setup?: Setup) {
    const machine = new Machine(programOf(source, setup), memoryHost().host);
    const warnings: string[] = [];
    const absent = new AbsentDevices(machine, ({ span, message }) =>
      warnings.push(`${textOf(span)}: ${ENGLISH.text(message)}`),
    );
    new Engine(machine).run(20_000);
    absent.review('over');
    return warnings;
  }
  const fill = (instruction: string, step: number) =>
    `li $t0, 0xffff1000\nx: ${instruction} $zero, ($t0)\naddiu $t0, $t0, ${step}\nbne $t0, 0xffff1400, x\n`;

  test.each<[string, Setup, RegExp]>([
    [`main: ${leg(90, 1)}`, { profile: 'spim' }, /^sw \$t0, 0xffff8010: .*robot.*`spim`/],
    ['x: lw $t1, 0xffff0000\nbeqz $t1, x', { devices: 'none' }, /^lw.*keeps reading.*keyboard/],
    ['x: lw $t1, 0xffffe008\nbeqz $t1, x', { engine: 'eager' }, /^lw.*Scavenger Hunt/],
    [`nop\n${store('0xffff0020')(100)}${store('0xffff0024')(1)}`, {}, /^sw.*0020: This stores/],
    [fill('sb', 1), {}, /^sb.*needs a tool/],
  ])('gets one warning: %j', (source, setup, expected) => {
    expect(warningsOf(source, setup)).toEqual([expect.stringMatching(expected)]);
  });

  test.each<[string, string, Setup?]>([
    ['the robot', leg(90, 1)],
    ['a variable', `${store('0xffff0100')(1)}lw $t0, 0xffff0100`],
    ['a cleared picture', fill('sw', 4)],
    ['a red pixel', store('0xffff0100')(0xff0000)],
    ['a stated display', store('0xffff0100')(1), { display: '256x256:8x8:devices' }],
    ['one look', 'lw $t0, 0xffff0100'],
    ['a negative number', 'sb $zero, -200($zero)'],
    ['a stack', 'li $sp, 0xffff2000\nsw $ra, -4($sp)'],
    ['a comment that asks for silence', 'sw $zero, 0xffff0100 # hilo-ignore'],
  ])('is not suspected of %s', (_, source, setup) => {
    expect(warningsOf(source, setup)).toEqual([]);
  });
});
