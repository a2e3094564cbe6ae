import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { build, problems, run, type Setup, words } from '../support/core';

/** Ends the run at the first exception, with what CP0 then says in `$s0` to `$s4`. */
function catcher(vector: number, power = '0xbfff0050') {
  return `.ktext ${vector}
    mfc0 $s0, $cause\nmfc0 $s1, $epc\nmfc0 $s2, $badvaddr\nmfc0 $s3, $status
    li $s4, ${vector}\nsw $zero, ${power}\n`;
}

const VECTORS = [0x80000000, 0x80000180, 0x80000200, 0xbfc00200, 0xbfc00380, 0xbfc00400];

/** Runs boot code, whose failing instruction is labelled `here`. */
function boot(code: string, setup: Setup = {}, vectors = VECTORS) {
  const source = `.set noreorder\n.ktext 0xbfc00000\n${code}\n${vectors.map((at) => catcher(at)).join('')}`;
  const { registers, machine, fault } = run(source, { profile: 'system', ...setup });
  expect(fault).toBeUndefined();
  const here = machine.program.symbols.labels.find(({ name }) => name === 'here')?.address ?? 0;
  return {
    code: (registers.$s0 >> 2) & 31,
    cause: registers.$s0 >>> 0,
    epc: (registers.$s1 >>> 0) - here,
    bad: registers.$s2 >>> 0,
    status: registers.$s3 >>> 0,
    vector: registers.$s4 >>> 0,
    registers,
  };
}

const status = (value: number) => `li $t9, ${value}\nmtc0 $t9, $status\n`;
const mapping = (index: number, hi: number, even: number, odd: number, mask = 0) =>
  Object.entries({ index, entryhi: hi, entrylo0: even, entrylo1: odd, pagemask: mask })
    .map(([name, value]) => `li $t9, ${value}\nmtc0 $t9, $${name}\n`)
    .join('') + 'tlbwi\n';
const frame = (physical: number, flags = 6) => ((physical >>> 12) << 6) | flags;
/** Goes to user mode at the start of `.text`. */
const TO_USER = `${mapping(0, 0x400000, frame(0x400000), 0)}${status(0x12)}li $t9, 0x400000\nmtc0 $t9, $epc\neret\n.text\n`;

describe('a whole processor', () => {
  test('resets into kernel mode at the boot vector', () => {
    expect(boot('here: syscall')).toMatchObject({
      code: 8,
      epc: 0,
      status: 0x400006,
      vector: 0xbfc00380,
    });
  });

  test('lets mtc0 change only the writable bits', () => {
    const expected = {
      index: 0xf,
      random: 15,
      entrylo0: 0x03ffffff,
      entrylo1: 0x03ffffff,
      context: 0xff800000,
      pagemask: 0x1fffe000,
      wired: 0xf,
      badvaddr: 0,
      entryhi: 0xffffe0ff,
      compare: 0xffffffff,
      status: 0x3040ff17,
      cause: 0x00800300,
      epc: 0xffffffff,
      prid: 0x00ff0001,
      ebase: 0xbffff000,
      config: 0x80000487,
      errorepc: 0xffffffff,
    };
    for (const [name, value] of Object.entries(expected)) {
      const source = `li $t0, -1\nmtc0 $t0, $${name}\nmfc0 $t1, $${name}`;
      expect(run(source, { profile: 'system' }).registers.$t1 >>> 0, name).toBe(value);
    }
  });

  test('names CP0 registers only where one is expected', () => {
    expect(
      words('count: mfc0 $k0, Count\nmfc0 $k0, $c0_sr\nmfc0 $k0, $ebase\nb count').slice(0, 3),
    ).toEqual(words('mfc0 $k0, $9\nmfc0 $k0, $12\nmfc0 $k0, $15, 1'));
    expect(problems('main: b wait\nwait: jr $ra', { profile: 'spim' })).toEqual([]);
  });

  test('shows one memory through kseg0 and kseg1, for data and for code', () => {
    const { registers } = boot(`li $t0, 42\nsw $t0, 0x80002000\nlw $t1, 0xa0002000
      li $t0, 0x03e00008\nsw $t0, 0xa0003000\nli $t0, 0x240a0001\nsw $t0, 0xa0003004
      li $t8, 0x80003000\njalr $t8\nnop\nmove $t3, $t2
      li $t0, 0x240a0002\nsw $t0, 0xa0003004\njalr $t8\nnop\nbreak`);
    expect(registers).toMatchObject({ $t1: 42, $t3: 1, $t2: 2 });
  });

  test('reports sections that are the same physical memory', () => {
    expect(problems('.kdata 0x80400000\n.word 1\n.text\nnop', { profile: 'system' })[0]).toMatch(
      /^section-overlap/,
    );
  });

  test.each([
    ['lui $t0, 0x8000\nhere: lw $t1, 0($t0)', { code: 4, bad: 0x80000000 }],
    ['lui $t0, 0xc000\nhere: sb $t1, 0($t0)', { code: 5, bad: 0xc0000000 }],
    ['here: mfc0 $t0, $12', { code: 11, cause: 0x2c }],
    ['here: cache 0, 0($zero)', { code: 11 }],
    ['here: eret', { code: 11 }],
    ['here: add.s $f0, $f0, $f0', { code: 11, cause: 0x1000002c }],
    ['here: .word 0x48000000', { code: 11, cause: 0x2000002c }],
    ['here: beq $0, $0, here\nteq $0, $0', { code: 13, cause: 0x80000034 }],
  ])('protects the kernel from user code: %s', (code, expected) => {
    expect(boot(TO_USER + code)).toMatchObject({
      epc: 0,
      status: 0x12,
      vector: 0x80000180,
      ...expected,
    });
  });

  test('refuses a user jump into kernel code that is already compiled', () => {
    const source = `li $t0, 3\nhot: jal here\naddiu $t0, $t0, -1\nbnez $t0, hot\nnop\nb on\nnop
      here: jr $ra\nnop\non: ${TO_USER}la $t0, here\njalr $t0\nnop`;
    expect(boot(source, { engine: 'eager' })).toMatchObject({ code: 4, epc: 0 });
  });

  test('keeps EPC and BD when an exception nests', () => {
    const result = boot(
      `${status(2)}la $t0, here\nmtc0 $t0, $epc\nhere: nop\nb here\nlw $t0, 0($zero)`,
    );
    expect(result).toMatchObject({ code: 2, cause: 8, epc: 0, vector: 0x80000180 });
  });

  test('puts an address error before a TLB miss, and an interrupt before both', () => {
    expect(boot(`${status(0)}here: lw $t0, 1($zero)`).code).toBe(4);
    const pending = `li $t0, 0x100\nmtc0 $t0, $cause\n${status(0x101)}here: lw $t0, 1($zero)`;
    expect(boot(pending)).toMatchObject({ code: 0, epc: 0 });
  });

  test('has bus errors where there is no memory', () => {
    expect(boot('lui $t0, 0xbf00\nhere: lw $t0, 0($t0)')).toMatchObject({
      code: 7,
      epc: 0,
      bad: 0,
    });
    expect(boot('lui $t0, 0xbf00\njr $t0\nnop')).toMatchObject({ code: 6, epc: 0xbf000000 });
  });

  test('moves its vectors with EBase, and returns to ErrorEPC from a reset', () => {
    const source = `la $t0, on\nmtc0 $t0, $errorepc\neret\nbreak\non: li $t0, 0x80005000\nmtc0 $t0, $ebase\n${status(0)}here: syscall`;
    expect(boot(source, {}, [0x80005180])).toMatchObject({ code: 8, vector: 0x80005180 });
  });

  test('says where the handler should be when there is none', () => {
    const { fault } = run('syscall', { profile: 'system' });
    expect(fault?.message).toMatch(/your own kernel. There is no exception handler at 0xbfc00380/);
  });
});

describe('the TLB', () => {
  test.each([
    ['lw $t1, 0x4000($zero)', { code: 2, vector: 0x80000000, bad: 0x4000 }],
    ['sw $t1, 0x4000($zero)', { code: 3, vector: 0x80000000 }],
    ['lw $t1, 0x3000($zero)', { code: 2, vector: 0x80000180 }],
    ['sw $t1, 0x2000($zero)', { code: 1, vector: 0x80000180, bad: 0x2000 }],
  ])('faults on %s', (access, expected) => {
    const source = `${mapping(3, 0x2000, frame(0x9000, 2), 0)}${status(0)}here: ${access}`;
    expect(boot(source)).toMatchObject({ epc: 0, ...expected });
  });

  test('maps by ASID, global bit and page size, and can be probed and read', () => {
    const { registers } =
      boot(`li $t0, 11\nsw $t0, 0x80009000\nli $t0, 22\nsw $t0, 0x8000a000\nli $t0, 33\nsw $t0, 0x80025004
      ${mapping(1, 0x2001, frame(0x9000), 0)}${mapping(2, 0x2002, frame(0xa000), 0)}
      ${mapping(5, 0xc0008007, 1, frame(0x24000, 7), 0x6000)}${status(0)}
      li $t0, 0x2001\nmtc0 $t0, $entryhi\nlw $a0, 0x2000($zero)
      li $t0, 0x2002\nmtc0 $t0, $entryhi\nlw $a1, 0x2000($zero)\nlw $a2, 0xc000d004
      tlbp\nmfc0 $a3, $index\ntlbr\nmfc0 $v0, $entrylo0
      mtc0 $zero, $entryhi\ntlbp\nmfc0 $v1, $index\nbreak`);
    expect(registers).toMatchObject({ $a0: 11, $a1: 22, $a2: 33, $a3: 2, $v0: frame(0xa000) });
    expect(registers.$v1).toBeLessThan(0);
  });

  test('never replaces a wired entry at random', () => {
    const { registers } = boot(`li $t0, 14\nmtc0 $t0, $wired
      mfc0 $a0, $random\ntlbwr\nmfc0 $a1, $random\ntlbwr\nmfc0 $a2, $random\nbreak`);
    expect(registers).toMatchObject({ $a0: 15, $a1: 14, $a2: 15 });
  });

  test.each(['interpreter', 'eager'] as const)(
    'runs other code at the same address after a switch (%s)',
    (engine) => {
      const routine = (at: number, step: number) =>
        `.ktext ${at}\njr $ra\naddiu $a0, $a0, ${step}\n`;
      const source = `${mapping(0, 0x2001, frame(0x9000), 0)}${mapping(1, 0x2002, frame(0xa000), 0)}${status(0)}
      li $t0, 50\nli $t1, 1\nli $t2, 0x2000
      turn: mtc0 $t1, $entryhi\njalr $t2\nxori $t1, $t1, 3\naddiu $t0, $t0, -1\nbnez $t0, turn\nnop\nbreak
      ${routine(0x80009000, 1)}${routine(0x8000a000, 100)}`;
      expect(boot(source, { engine }).registers.$a0).toBe(2525);
    },
  );
});

describe('interrupts', () => {
  const spin = 'here: b here\nnop';

  test.each(['interpreter', 'eager'] as const)(
    'the timer comes when Count reaches Compare (%s)',
    (engine) => {
      const source = `${status(0x8001)}li $t0, 5000\nmtc0 $t0, $compare\nhere: addiu $t1, $t1, 1\nb here\nnop`;
      const { machine } = run(
        `.set noreorder\n.ktext 0xbfc00000\n${source}\n.ktext 0x80000180\nmfc0 $s0, $count\nmfc0 $s1, $cause\nsw $0, 0xbfff0050`,
        { profile: 'system', engine },
      );
      expect([machine.register(16), machine.register(17) & 0x7fffffff]).toEqual([5001, 0x40008000]);
    },
  );

  test('wait passes the time at once, and the handler returns to after it', () => {
    const source = `${status(0x8001)}li $t0, 2000000000\nmtc0 $t0, $compare\nwait\n${spin}`;
    expect(boot(source)).toMatchObject({ code: 0, epc: 0 });
    expect(run('wait\nnop', { profile: 'system' }).fault?.code).toBe('endless-wait');
  });

  test('a masked line waits, and Cause.IV selects the interrupt vector', () => {
    const source = `li $t0, 0x800200\nmtc0 $t0, $cause\n${status(0x101)}nop\ndi\n${status(0x200)}ei\n${spin}`;
    expect(boot(source)).toMatchObject({ cause: 0x800200, epc: 0, vector: 0x80000200 });
  });

  test('an option raises a line at a label or a count, until its handler returns', () => {
    const source = `.ktext 0xbfc00000\n${status(0xfc01)}li $t0, 100\nloop: addiu $t0, $t0, -1\nbnez $t0, loop\nplace: mfc0 $t1, $cause\nsw $0, 0xbfff0050
      .ktext 0x80000180\nmove $s1, $s0\nmfc0 $s0, $cause\nmfc0 $s2, $epc\naddiu $s3, $s3, 1\neret`;
    const { registers, machine } = run(source, {
      profile: 'system',
      interrupts: ['5@pc=place', '2@count=20'],
    });
    const place = machine.program.symbols.labels.find(({ name }) => name === 'place')?.address ?? 0;
    expect([
      registers.$s1 & 0xff7c,
      registers.$s0,
      registers.$s2,
      registers.$s3,
      registers.$t1,
    ]).toEqual([0x400, 0x2000, place | 0, 2, 0]);
    expect(
      ENGLISH.text(build('nop', { interrupts: ['2@pc=nowhere'] }).diagnostics[0].message),
    ).toMatch(/`nowhere`, which is not a label/);
  });
});

describe('other processors', () => {
  test('the R3000 pushes and pops three pairs of mode bits', () => {
    const source = `.set noreorder\n${status(0x0d)}syscall\nmfc0 $s1, $12\nsw $0, 0xbfff0050
      .ktext 0x80000080\nmfc0 $s0, $12\nmfc0 $k0, $14\naddiu $k0, $k0, 4\njr $k0\nrfe`;
    const { registers, machine } = run(source, { profile: 'system', r3000: true, mmu: 'fixed' });
    expect([registers.$s0, registers.$s1, machine.calls.depth]).toEqual([0x34, 0x3d, 0]);
    expect(run('rfe').fault?.message).toMatch(/--r3000/);
  });

  test('lip6 has no translation, its own CP0, and resumes after a syscall', () => {
    const source = `.data\nvalue: .word 7\n.kdata\nsecret: .word 9
      .ktext 0xbfc00000\nmfc0 $a0, $12\nmfc0 $a1, $15\nmfc0 $a2, $16\nla $t0, main\nmtc0 $t0, $14\n${status(0x12)}eret
      .text\nmain: la $t1, value\nlw $a3, 0($t1)\nsyscall\nla $t2, secret\nlw $t3, 0($t2)
      .ktext 0x80000180\nmfc0 $s0, $13\nmfc0 $s2, $8\nbne $s0, 32, stop\neret\nstop: sw $0, 0xffff0050`;
    expect(run(source, { profile: 'lip6' }).registers).toMatchObject({
      $a0: 4,
      $a1: 0,
      $a2: 2,
      $a3: 7,
      $t1: 0x10000000,
      $s0: 4 << 2,
      $s2: 0xc0000000 | 0,
      $t3: 0,
    });
  });

  test('buaa has its handler at 0x4180, which takes system calls and stray jumps', () => {
    const handler = '.ktext 0x4180\nmfc0 $s0, $13\nmfc0 $s1, $14\nla $k0, end\nmtc0 $k0, $14\neret';
    const caught = (code: string) =>
      run(`${code}\nnop\nend:\n${handler}`, { profile: 'buaa' }).registers;
    expect(caught('syscall')).toMatchObject({ $s0: 8 << 2, $s1: 0x3000 });
    expect(caught('jr $zero')).toMatchObject({ $s0: 4 << 2, $s1: 0 });
    expect(run('li $a0, 5\nli $v0, 1\nsyscall', { profile: 'buaa' }).output).toBe('5');
  });

  test("spim starts with SPIM's Status, and its Count goes slowly", () => {
    const source = `main: mfc0 $s0, $12\nli $t0, 3\nmtc0 $t0, $11\nori $t0, $s0, 1\nmtc0 $t0, $12\nx: b x
      .ktext 0x80000180\nmfc0 $s1, $13\nli $v0, 10\nsyscall`;
    const { registers, machine, rested } = run(source, { profile: 'spim' });
    expect([registers.$s0, registers.$s1, machine.count]).toEqual([0x3000ff10, 0x8000, 30_004]);
    expect(rested.length).toBeGreaterThan(0);
  });

  test('sdbbp does nothing outside the debugger', () => {
    expect(run('sdbbp\nli $t0, 1')).toMatchObject({ exitCode: 0, registers: { $t0: 1 } });
  });
});

describe('a handler', () => {
  const withHandler = (code: string, setup?: Setup) =>
    run(`break\nli $t0, 1\n.ktext 0x80000180\n${code}`, setup);

  test.each([
    ['rfe', /is the R3000's/],
    ['nop', /End a handler with `eret`/],
    ['lw $k0, 1($zero)', /The handler itself raises an exception here \(address error/],
  ])('that goes wrong with %s is told so, at that line', (code, message) => {
    expect(withHandler(code).fault).toMatchObject({
      at: code,
      message: expect.stringMatching(message),
    });
  });

  test.each(['interpreter', 'eager'] as const)('may return with a plain jump (%s)', (engine) => {
    const source =
      'li $t0, 9\nx: break\naddiu $t0, $t0, -1\nbnez $t0, x\n.ktext 0x80000180\nmfc0 $k0, $14\naddiu $k0, $k0, 4\njr $k0';
    const { machine, exitCode } = run(source, { engine });
    expect([exitCode, machine.calls.depth]).toEqual([0, 0]);
  });

  test.each([0x3000, 0x5000, 0x7f0c, 0x7f24])(
    'in buaa is entered for a load from %i',
    (address) => {
      const source = `lw $t0, ${address}($0)\nend:\n.ktext 0x4180\nmfc0 $s0, $13\nla $k0, end\nmtc0 $k0, $14\neret`;
      expect(run(source, { profile: 'buaa' }).registers.$s0).toBe(4 << 2);
    },
  );
});
