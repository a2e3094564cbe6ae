/** One boot image provokes each exception in turn, in HiLo and in QEMU's bare `mipssim` board. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hexDigits } from '../../core/base/numbers';
import { Engine } from '../../core/engine/engine';
import { imageOptions } from '../../core/loaders/image-program';
import { writeImage } from '../../core/loaders/images';
import { sectionImage } from '../../core/loaders/word-image';
import { Machine } from '../../core/machine/machine';
import { imageToSource } from '../../core/project/image-source';
import { memoryHost, programOf } from '../support/core';
import { folderWith } from '../support/files';

const put = (name: string, value: number | string) => `li $t9, ${value}\nmtc0 $t9, $${name}\nehb\n`;
const map = (index: number, hi: number, even: number, odd: number) =>
  `${put('index', index)}${put('entryhi', hi)}${put('entrylo0', even)}${put('entrylo1', odd)}tlbwi\nehb\n`;

const USER_ROM = 0x00400000;
/** Goes on in user mode, through a mapping of the image. */
const asUser = (code: string, status = 0x12) =>
  `${put('status', status)}la $t9, 1f\nli $t8, ${0xbfc00000 - USER_ROM}\nsubu $t9, $t9, $t8\nmtc0 $t9, $epc\nehb\neret\n1: ${code}`;
const inSlot = (code: string) => `b 2f\n${code}\n2:`;
const jumpTo = (address: number) => `li $t0, ${address}\njr $t0\nnop`;
const BEV = 0x400000;

const CASES: Record<string, string> = {
  Sys: 'syscall',
  'Sys in a delay slot': inSlot('syscall'),
  'Sys with BEV': `${put('status', BEV)}syscall`,
  'Sys from user mode': asUser('syscall'),
  'Sys under EXL': `${put('epc', 0x1234)}${put('status', 2)}syscall`,
  Bp: 'break',
  Tr: 'teqi $zero, 0',
  Ov: 'lui $t0, 0x7fff\nadd $t0, $t0, $t0',
  'Ov in a delay slot': `lui $t0, 0x7fff\n${inSlot('add $t0, $t0, $t0')}`,
  RI: '.word 0x7c00003e',
  AdEL: 'lui $t0, 0x8000\nlw $t1, 2($t0)',
  'AdEL on a fetch': jumpTo(0x80000002),
  'AdEL from user mode': asUser('lui $t0, 0x8000\nlw $t1, 16($t0)'),
  'AdEL on a fetch from user mode': asUser(jumpTo(0x80001000)),
  'AdEL before a TLB miss': 'lh $t1, 0x7001($zero)',
  AdES: 'lui $t0, 0x8000\nsh $t1, 1($t0)',
  'AdES from user mode, in a delay slot': asUser(`lui $t0, 0xc000\n${inSlot('sw $t1, 0($t0)')}`),
  'TLBL refill': 'lw $t1, 0x7004($zero)',
  'TLBL refill in kseg2': 'lui $t0, 0xc123\nlw $t1, 0($t0)',
  'TLBL refill on a fetch': jumpTo(0x00500000),
  'TLBL refill with BEV': `${put('status', BEV)}lw $t1, 0x7008($zero)`,
  'TLBL refill under EXL': `${put('epc', 0x5678)}${put('status', 2)}lw $t1, 0x700c($zero)`,
  'TLBL for another ASID': `${put('entryhi', 5)}lw $t1, 0x2000($zero)`,
  'TLBL invalid': 'lw $t1, 0x3000($zero)',
  'TLBS refill': 'sw $t1, 0x7010($zero)',
  'TLBS invalid': 'sb $t1, 0x3001($zero)',
  Mod: 'sw $t1, 0x2000($zero)',
  'Mod in a delay slot': inSlot('sw $t1, 0x2004($zero)'),
  IBE: jumpTo(0xbf000000),
  DBE: 'lui $t0, 0xbf00\nlw $t1, 0($t0)',
  'CpU for CP0': asUser('mfc0 $t0, $12'),
  'CpU for tlbwi': asUser('tlbwi'),
  'CpU for cache': asUser('cache 0, 0($zero)'),
  'CpU for the FPU': 'add.s $f0, $f0, $f0',
  'CpU for a load to the FPU': 'lwc1 $f0, 1($zero)',
  'CpU for coprocessor 2': '.word 0xc8000000',
  'no CpU with CU0': asUser('mfc0 $t0, $12\nbreak', 0x10000012),
  FPE: `${put('status', 0x20000000)}li $t0, 0x400\nctc1 $t0, $31\nlui $t0, 0x3f80\nmtc1 $t0, $f2\nmtc1 $zero, $f4\ndiv.s $f0, $f2, $f4`,
  'Int by software': `${put('cause', 0x100)}li $t9, 0x101\nmtc0 $t9, $status`,
  'Int on its own vector': `${put('cause', 0x800200)}${put('status', 0x200)}ei`,
  'Int on its own vector with BEV': `${put('cause', 0x800200)}${put('status', BEV | 0x200)}ei`,
  'Int from the timer, after wait': `mfc0 $t0, $count\naddiu $t0, $t0, 30000\nmtc0 $t0, $compare\n${put('status', 0x8001)}wait`,
};

const RECORDS = 0xa0010000;
const COLUMNS = ['vector', 'Cause', 'EPC', 'BadVAddr', 'Status', 'EntryHi', 'Context'];
const RECORDS_SIZE = 4 * COLUMNS.length * Object.keys(CASES).length;

/** Each vector leaves its own address in `$k1`, plus 8. Those in RAM are copies of those in the image. */
const stub = (offset: number) =>
  `.ktext ${0xbfc00200 + offset}\nbal 1f\nnop\n1: move $k1, $ra\nla $k0, record\njr $k0\nnop\n`;

const IMAGE = `.set noreorder
  .ktext 0xbfc00000\nb start\nnop
  ${[0, 0x180, 0x200].map(stub).join('')}
  record: addiu $k1, $k1, -8\nsw $k1, 0($s7)
  ${COLUMNS.slice(1)
    .map((name, index) => `mfc0 $k0, $${name}\nsw $k0, ${4 * index + 4}($s7)\n`)
    .join('')}
  addiu $s7, $s7, ${4 * COLUMNS.length}
  ${put('status', 0)}${put('cause', 0)}${put('entryhi', 0)}
  mfc0 $t0, $count\naddiu $t0, $t0, -1\nmtc0 $t0, $compare\njr $s6\nnop

  start: li $s7, ${RECORDS}\nli $t0, 0xbfc00200\nli $t1, 0xa0000000\nli $t2, 0xa0000240
  copy: lw $t3, 0($t0)\nsw $t3, 0($t1)\naddiu $t1, $t1, 4\nbne $t1, $t2, copy\naddiu $t0, $t0, 4
  ${put('pagemask', 0)}${put('context', 0)}
  ${Array.from({ length: 16 }, (_, index) => map(index, 0x80000000 + 0x2000 * index, 0, 0)).join('')}
  ${map(0, USER_ROM, (0x1fc00 << 6) | 3, (0x1fc01 << 6) | 3)}
  ${map(1, 0x2000, (0x20 << 6) | 2, 0)}
  mfc0 $t0, $count\naddiu $t0, $t0, -1\nmtc0 $t0, $compare
  ${put('status', 0)}${put('entryhi', 0)}
  ${Object.values(CASES)
    .map((code, index) => `la $s6, after${index}\n${code}\nnop\nbreak 1\nafter${index}:\n`)
    .join('')}

  # QEMU's semihosting writes the records and exits. HiLo stops at the first sdbbp.
  li $t9, 2\nla $a0, name\nli $a1, 0x601\nli $a2, 0644\nsdbbp 1\nmove $a0, $v0\nli $t9, 5\nli $a1, ${RECORDS}\nli $a2, ${RECORDS_SIZE}\nsdbbp 1
  li $t9, 1\nli $a0, 0\nsdbbp 1
  name: .asciiz "records"`;

function table(words: ArrayLike<number>) {
  return Object.keys(CASES).map((name, row) => {
    const values = COLUMNS.map(
      (column, index) => [column, words[row * COLUMNS.length + index]] as const,
    );
    const record = Object.fromEntries(values);
    // The architecture leaves these unpredictable after other exceptions.
    if (!/^(TLB|Mod)/.test(name)) record.EntryHi = record.Context = 0;
    if (!name.startsWith('CpU')) record.Cause &= ~0x30000000;
    return `${name}: ${COLUMNS.map((column) => `${column} ${hexDigits(record[column])}`).join(', ')}`;
  });
}

test.each(['interpreter', 'eager'] as const)("exceptions leave CP0 as QEMU's do (%s)", (engine) => {
  const options = { profile: 'system', engine } as const;
  const program = programOf(IMAGE, options);
  const folder = folderWith({ 'rom.bin': writeImage(program, 'boot', 'bin') });
  const flags =
    '-M mipssim -cpu 24Kf -m 128 -icount 0 -bios rom.bin -display none -serial none -monitor none -nic none -semihosting';
  execFileSync('qemu-system-mipsel', flags.split(' '), {
    cwd: folder,
    timeout: 60_000,
    stdio: 'pipe',
  });

  const bytes = fs.readFileSync(path.join(folder, 'records'));

  const image = imageToSource(sectionImage(program, 'boot').words, options);
  const machine = new Machine(programOf(image, imageOptions(options)), memoryHost().host);
  expect(new Engine(machine).run(1_000_000, { stopAtSdbbp: true })).toEqual({ reason: 'sdbbp' });
  expect(bytes.length).toBe(RECORDS_SIZE);
  expect(table(machine.memory.peekWords(RECORDS, RECORDS_SIZE / 4))).toEqual(
    table(new Int32Array(Uint8Array.from(bytes).buffer)),
  );
});
