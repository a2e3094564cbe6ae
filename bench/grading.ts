/** Grading a class, as a whole process. */
import fs from 'node:fs';
import path from 'node:path';
import { figure, peakMegabytes, printTable, SCRATCH } from './measuring';

const CASES = 10;

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** No two are the same, and one in seven subtracts where it should add. */
export function makeClass(size: number): string {
  const folder = path.join(SCRATCH, `class-${size}`);
  const solution = fs.readFileSync('examples/grading/sum.asm', 'utf8');
  for (let student = 0; student < size; student++) {
    const work = student % 7 === 0 ? solution.replace('addu ', 'subu ') : solution;
    write(
      path.join(folder, `student-${student}`, 'sum.asm'),
      `${work}\n.data\nid: .word ${student}\n`,
    );
  }
  return folder;
}

export function makeAssignment(): string {
  const folder = path.join(SCRATCH, 'assignment');
  for (let index = 1; index <= CASES; index++) {
    const numbers = Array.from({ length: 10 * index }, (_, at) => at + 1);
    write(path.join(folder, `${index}.in`), `${[numbers.length, ...numbers].join('\n')}\n`);
    write(path.join(folder, `${index}.out`), `${numbers.reduce((sum, each) => sum + each)}\n`);
  }
  return folder;
}

export function benchGrading(): void {
  const [assignment, gradebook] = [makeAssignment(), path.join(SCRATCH, 'grades.csv')];
  const rows = [500, 5000].map((size) => {
    const flags = [
      '--submissions',
      makeClass(size),
      '--csv',
      gradebook,
      '--json',
      path.join(SCRATCH, 'grades.json'),
    ];
    const start = performance.now();
    const megabytes = peakMegabytes(['test', assignment, ...flags]);
    const seconds = (performance.now() - start) / 1000;
    const perfect = fs
      .readFileSync(gradebook, 'utf8')
      .split('\n')
      .filter((row) => row.includes(`,${CASES},${CASES},1,`)).length;
    if (perfect !== size - Math.ceil(size / 7)) throw new Error(`${perfect} of ${size} passed.`);
    return [figure(size), figure(seconds, ' s'), figure(megabytes, ' MB')];
  });
  printTable(`Grading, with ${CASES} cases each`, ['Submissions', 'Time', 'Peak memory'], rows);
}
