import { describe, expect, test } from 'vitest';
import { Engine } from '../../core/engine/engine';
import { Machine } from '../../core/machine/machine';
import { formatDisplay } from '../../core/options/display';
import { parseKeyScript } from '../../core/options/key-script';
import { statedDisplay } from '../../core/options/stated-display';
import { memoryHost, programOf, run, type Setup } from '../support/core';

const POLLED_ECHO = `main: lui $t0, 0xffff
  key: lw $t1, 0($t0)\nbeqz $t1, key\nlbu $t2, 4($t0)
  busy: lw $t1, 8($t0)\nbeqz $t1, busy\nsb $t2, 12($t0)\nb key`;

/** A machine whose keyboard gets nothing but what the test gives it. */
function attended(source: string, setup?: Setup) {
  const { host, output } = memoryHost();
  host.devices.isAttended = true;
  const machine = new Machine(programOf(source, { keys: '', ...setup }), host);
  return { machine, engine: new Engine(machine), output };
}

describe('the keyboard and console', () => {
  test.each(['interpreter', 'eager'] as const)(
    'echo by polling, until the input ends (%s)',
    (engine) => {
      expect(run(POLLED_ECHO, { input: 'héllo\n', engine })).toMatchObject({
        output: 'héllo\n',
        fault: { code: 'end-of-input' },
      });
    },
  );

  test.each([
    ['mars', 0x100, 0x200],
    ['spim', 0x800, 0x400],
  ] as const)('interrupt on the lines that %s uses', (profile, keyboard, console) => {
    const source = `main: li $t0, 0xff11\nmtc0 $t0, $12\nlui $t0, 0xffff\nli $t1, 2\nsw $t1, 0($t0)\nx: b x
      .ktext 0x80000180\nmove $s0, $s1\nmfc0 $s1, $13\nbnez $s0, done
      lw $k0, 4($t0)\nsw $k0, 12($t0)\nsw $t1, 8($t0)\neret\ndone: li $v0, 10\nsyscall`;
    expect(run(source, { profile, input: 'k' })).toMatchObject({
      output: 'k',
      registers: { $s0: keyboard, $s1: console },
    });
  });

  test('in MARS each key interrupts once, even if the handler does not read it', () => {
    const source = `li $t1, 2\nsw $t1, 0xffff0000\nx: b x\n.ktext 0x80000180\naddiu $s0, $s0, 1\neret`;
    expect(run(source, { input: 'abc' }).registers.$s0).toBe(3);
  });

  test('a program that reads only the data register keeps seeing the last key', () => {
    const source = 'lui $t0, 0xffff\nlw $a0, 4($t0)\nlw $a1, 4($t0)\nlw $a2, 4($t0)';
    expect(run(source, { input: 'ab' }).registers).toMatchObject({ $a0: 97, $a1: 98, $a2: 98 });
  });

  test('a key that is held down does not pile up', () => {
    const { machine, engine, output } = attended(POLLED_ECHO);
    for (const isRepeat of [false, true, true])
      machine.bus.receive({ kind: 'keys', text: 'a', isRepeat });
    machine.bus.receive({ kind: 'keys', text: 'bc' });
    engine.run(1000);
    expect(output()).toBe('abc');
  });

  test("MARS's cursor commands become a terminal's", () => {
    const source = 'li $t0, 12\nsw $t0, 0xffff000c\nli $t0, 0x00400207\nsw $t0, 0xffff000c';
    expect(run(source).output).toBe('\x1b[2J\x1b[H\x1b[3;5H');
  });

  test('polling in vain has the host rest, for longer than the polling takes', () => {
    const source = 'li $t2, 100000\nx: lw $t1, 0xffff0000\naddiu $t2, $t2, -1\nbnez $t2, x';
    const total = run(source).rested.reduce((sum, each) => sum + each);
    expect(total).toBeGreaterThan(350);
    expect(total).toBeLessThan(450);
  });

  test('scripted keys go by virtual time, and can end the run', () => {
    const source = `x: li $a0, 100\nli $v0, 32\nsyscall\nlw $t0, 0xffff0000\nbeqz $t0, x
      lw $a0, 0xffff0004\nli $v0, 11\nsyscall\nli $v0, 30\nsyscall\nli $v0, 1\nsyscall\nb x`;
    expect(run(source, { keys: 'a{450}{{{enter}{60000}{end}' })).toMatchObject({
      output: 'a100{700\n800',
      exitCode: 0,
      slept: [],
    });
    expect(['{', '{nope}', '{1'].map(parseKeyScript)).toEqual([undefined, undefined, undefined]);
  });

  test('an interrupt with no handler says what to write', () => {
    const { fault } = run('li $t1, 2\nsw $t1, 0xffff0000\nx: b x', { input: 'a' });
    expect(fault?.message).toMatch(/line 0\. .* `\.ktext 0x80000180`/);
  });
});

describe('the other devices', () => {
  test('the Digital Lab shows digits, and reports a key only in the row being scanned', () => {
    const { machine, engine } =
      attended(`lui $t0, 0xffff\nli $t1, 0x3f\nsb $t1, 0x10($t0)\nli $t1, 6\nsb $t1, 0x11($t0)
      li $t1, 1\nsb $t1, 0x12($t0)\nlbu $a0, 0x14($t0)\nli $t1, 4\nsb $t1, 0x12($t0)\nlbu $a1, 0x14($t0)`);
    machine.bus.receive({ kind: 'keypad', pressed: 0xb });
    engine.run(100);
    expect([machine.register(4), machine.register(5)]).toEqual([0, 0x84]);
    expect(machine.bus.shown).toEqual({ lab: { digits: [6, 0x3f], pressed: 0xb } });
  });

  test("the Digital Lab's counter leaves the program 30 instructions between handlers", () => {
    const source = `li $t0, 1\nsb $t0, 0xffff0013\nli $t0, 150\nx: addiu $t0, $t0, -1\nbnez $t0, x
      .ktext 0x80000180\nmfc0 $s1, $13\naddiu $s0, $s0, 1\nli $k0, 50\ny: addiu $k0, $k0, -1\nbnez $k0, y\neret`;
    expect(run(source).registers).toMatchObject({ $s0: 10, $s1: 0x400 });
  });

  test('the LEDs can follow the switches', () => {
    const { machine, engine } = attended('x: lw $t0, 0xffff0044\nsw $t0, 0xffff0040\nb x');
    machine.bus.receive({ kind: 'switches', value: 0x8005 });
    engine.run(10);
    expect(machine.bus.shown).toEqual({ board: { leds: 0x8005, switches: 0x8005 } });
  });

  test.each([
    [9, 1, 8],
    [11, 4, 11],
  ])('a buaa timer with control %i interrupts %i times', (control, times, after) => {
    const source = `li $t0, 0x801\nmtc0 $t0, $12\nli $t0, 100\nsw $t0, 0x7f14($0)\nli $t0, ${control}\nsw $t0, 0x7f10($0)
      nop\nnop\nnop\nlw $s2, 0x7f18($0)\nli $t0, 140\nx: addiu $t0, $t0, -1\nbnez $t0, x\nnop\nlw $s1, 0x7f10($0)
      .ktext 0x4180\naddiu $s0, $s0, 1\nlw $k0, 0x7f10($0)\nandi $k0, $k0, 1\nbnez $k0, y\nnop\nmtc0 $0, $12\ny: eret`;
    expect(run(source, { profile: 'buaa' }).registers).toMatchObject({
      $s0: times,
      $s1: after,
      $s2: 98,
    });
  });

  test.each([
    [
      'sb $0, 0x7f00($0)',
      'buaa',
      /control register of timer 0, which is a word, and this is a byte access/,
    ],
    ['sw $0, 0x7f18($0)', 'buaa', /count register of timer 1, which can only be read/],
    ['lb $t0, 0xffff0005', 'mars', /data register of the keyboard/],
    [
      'sw $0, 0xffff0012',
      'mars',
      /keypad row register of the Digital Lab, which is a byte, and this is a word/,
    ],
  ] as const)('%s names the device', (source, profile, message) => {
    expect(run(source, { profile }).fault?.message).toMatch(message);
  });

  test('the addresses are plain memory between registers, without devices, and under a display', () => {
    const roundTrip = (address: string, setup?: Setup) =>
      run(`li $t0, 77\nli $t2, ${address}\nsw $t0, 0($t2)\nlw $t1, 0($t2)`, setup);
    const plain = { output: '', registers: { $t1: 77 } };
    expect(roundTrip('0xffff0100')).toMatchObject(plain);
    expect(roundTrip('0xffff0008', { profile: 'bare' })).toMatchObject(plain);
    expect(roundTrip('0xffff000c', { display: '64x64:1:0xffff0000' })).toMatchObject(plain);
  });

  test("notes take MARS's defaults, and the second call waits", () => {
    const source =
      'li $a0, 200\nli $a1, 250\nli $a2, 9\nli $a3, -1\nli $v0, 31\nsyscall\nli $v0, 33\nsyscall';
    const note = { pitch: 60, milliseconds: 250, instrument: 9, volume: 100 };
    expect(run(source)).toMatchObject({ notes: [note, note], slept: [250] });
  });
});

test.each([
  [
    '# - Unit width in pixels: 4\n# - Unit height in pixels: 2 (update)\n# - Display width in pixels: 256\n# - Display height in pixels: 128\n# - Base Address for Display: 0x10008000 ($gp)',
    '256x128:4x2:0x10008000',
  ],
  [
    '#\tunit width: 8,\n#\tunit height: 8,\n#\tdisplay width: 512,\n#\tdisplay height: 512,\n#\tbase address: $gp',
    '512x512:8x8:$gp',
  ],
  ['# Bitmap display: 1024 x 512, unit size 16x16\n# base address = heap', '1024x512:16x16:heap'],
  ['# On the bitmap display\n# base address of the keyboard: 0xffff0000', '512x256:1x1:data'],
  ['# Clear the bitmap screen', '512x256:1x1:data'],
  ['# Bitmap Display, unit width: 0', undefined],
  ['# Display the width of a bitmap\n.asciiz "bitmap display"', undefined],
])('the comments %j state the display %s', (source, expected) => {
  const settings = statedDisplay(source);
  expect(settings && formatDisplay(settings)).toBe(expected);
});

test('a held key does not pile up, but typed text does', () => {
  const { bus, memory } = new Machine(programOf('nop'), memoryHost().host);
  for (const isRepeat of [false, true, true]) bus.receive({ kind: 'keys', text: 'd', isRepeat });
  bus.receive({ kind: 'keys', text: 'aa' });
  let read = '';
  while (memory.loadWord(0xffff0000)) read += String.fromCharCode(memory.loadWord(0xffff0004));
  expect(read).toBe('daa');
});

describe('a waiting program', () => {
  const ECHOING_HANDLER = '.ktext 0x80000180\nlw $k0, 0xffff0004\nsw $k0, 0xffff000c\neret';

  test('gets an interrupt for a key after each sleep', () => {
    const source = `li $t0, 2\nsw $t0, 0xffff0000\nx: li $a0, 50\nli $v0, 32\nsyscall\nb x\n${ECHOING_HANDLER}`;
    const { output, machine } = run(source, { keys: 'abc{end}' });
    expect([output, machine.clock.state.sleptMilliseconds]).toEqual(['abc', 200]);
  });

  test('is not stuck while it changes memory or a floating-point register', () => {
    const countdown = `.data\nn: .word 300\n.text\nx: lw $t1, 0xffff0000\nlw $t0, n\naddiu $t0, $t0, -1\nsw $t0, n
      beqz $t0, y\nli $t0, 0\nb x\ny:`;
    const summing = `li $t0, 2\nsw $t0, 0xffff0000\nli.s $f2, 1.0\nli.s $f4, 2000000.0\nx: add.s $f0, $f0, $f2\nc.lt.s $f0, $f4\nbc1t x`;
    expect([run(countdown).exitCode, run(summing).exitCode]).toEqual([0, 0]);
  });

  test('is ended by its script even if it has stopped looking for keys', () => {
    expect(
      run('lw $t0, 0xffff0004\nx: li $a0, 10\nli $v0, 32\nsyscall\nb x', { keys: 'qrs{100}{end}' })
        .exitCode,
    ).toBe(0);
  });

  test('cannot be woken by a masked timer', () => {
    expect(run('li $t0, 99\nmtc0 $t0, $11\nwait\nnop', { profile: 'system' }).fault?.code).toBe(
      'endless-wait',
    );
  });
});
