import { code, FILE_PROBLEMS } from '../../base/phrases';

export function refusedFile(name: string, problem: 'outside' | 'reserved'): string {
  return `hilo: cannot open ${code(name)}: ${FILE_PROBLEMS[problem]}\n`;
}
