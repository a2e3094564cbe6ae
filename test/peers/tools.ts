/** GNU's MIPS tools and QEMU. Debian has them in gcc-mipsel-linux-gnu and qemu-user. */
import { execFileSync } from 'node:child_process';
import { folderWith } from '../support/files';

export type Endian = 'little' | 'big';
export const ENDIANS: Endian[] = ['little', 'big'];

export function gnu(folder: string, tool: string, endian: Endian, ...args: string[]) {
  const order = endian === 'big' ? '-EB' : '-EL';
  return execFileSync(`mipsel-linux-gnu-${tool}`, [order, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
}

export const AS_FLAGS = [
  '-march=mips32r2',
  '-mfp32',
  '-modd-spreg',
  '-non_shared',
  '-G0',
  '-O0',
  '-W',
  '-mno-fix-loongson3-llsc',
];

/** `emit` writes `$a1` bytes from `$a0`, and `__start` runs `main`. Only the service numbers differ. */
export function runtime(system: 'hilo' | 'linux') {
  const [write, exit] = system === 'hilo' ? [15, 17] : [4004, 4001];
  return `
        .set noreorder
        .text
        .globl __start, emit
__start: jal main
        addiu $sp, $sp, -16
        li $a0, 0
        li $v0, ${exit}
        syscall
emit:   move $a2, $a1
        move $a1, $a0
        li $a0, 1
        li $v0, ${write}
        syscall
        jr $ra
        nop
`;
}

/** What a program writes under QEMU, with its code and data at HiLo's addresses. */
export function runInQemu(source: string, endian: Endian) {
  const script =
    'ENTRY(__start) SECTIONS { . = 0x400000; .text : { *(.text*) } . = 0x10010000; .data : { *(.data* .rodata* .bss*) } }';
  const folder = folderWith({
    'main.s': source,
    'runtime.s': runtime('linux'),
    'script.ld': script,
  });
  for (const name of ['main', 'runtime'])
    gnu(folder, 'as', endian, ...AS_FLAGS, `${name}.s`, '-o', `${name}.o`);
  gnu(
    folder,
    'ld',
    endian,
    '-T',
    'script.ld',
    '--no-warn-mismatch',
    'main.o',
    'runtime.o',
    '-o',
    'main',
  );
  return execFileSync(endian === 'big' ? 'qemu-mips' : 'qemu-mipsel', ['main'], {
    cwd: folder,
    timeout: 60_000,
    maxBuffer: 1 << 28,
  });
}
