/** The two forms of a trace's lines. */
import { hex, hexDigits } from '../base/numbers';
import { registerName } from '../isa/register-use';
import type { Write } from './tracer';

const GENERAL_REGISTERS = 32;

/** `$ 1` or `*00001004`. Undefined for what the course format leaves out. */
export function courseTarget(write: Write): string | undefined {
  if (write.kind !== 'register')
    return write.kind === 'memory' ? `*${hexDigits(write.address)}` : undefined;
  return write.id < GENERAL_REGISTERS ? `$${String(write.id).padStart(2)}` : undefined;
}

export const TRACE_FORMATS = {
  course(write: Write): string {
    const target = courseTarget(write);
    return target ? `@${hexDigits(write.pc)}: ${target} <= ${hexDigits(write.value)}\n` : '';
  },
  jsonl(write: Write): string {
    const target =
      write.kind === 'register'
        ? { register: registerName(write.id) }
        : { [write.kind]: hex(write.address) };
    return `${JSON.stringify({ count: write.count, pc: hex(write.pc), ...target, value: hex(write.value) })}\n`;
  },
};
