/** The library. `api.d.ts` is its whole promise, and is what the package ships as its types. */
import { check } from '../analysis/lint';
import { assemble as assembleSources } from '../assembler/assemble';
import type { Program } from '../assembler/program';
import { sectionImage } from '../formats/word-image';
import { closestName } from '../messages/suggestions';
import { OPTIONS, type Options } from '../options/schema';
import { pickOptions } from '../options/validation';
import { SourceFile } from '../syntax/source';
import type * as Api from './api';
import { placeOf, startMachine } from './machine';

function checkedOptions(given: object): Options {
  const known = Object.keys(OPTIONS);
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const suggestion = closestName(unknown, known);
    throw new TypeError(
      `"${unknown}" is not an option.${suggestion ? ` Did you mean "${suggestion}"?` : ''}`,
    );
  }
  const picked = pickOptions(given);
  if ('problem' in picked)
    throw new TypeError(`"${picked.problem.option}" ${picked.problem.requirement}.`);
  return picked.options;
}

function publish(program: Program): Api.Program {
  const labels = program.labels.toSorted((a, b) => Number(a.isGlobal) - Number(b.isGlobal));
  return {
    labels: new Map(labels.map(({ name, address }) => [name, address])),
    words: (section) => Uint32Array.from(sectionImage(program, section).words),
    start: (options) => startMachine(program, options),
  };
}

export const assemble: typeof Api.assemble = (source, { includes = {}, ...options } = {}) => {
  const given = typeof source === 'string' ? [{ name: 'main.asm', text: source }] : source;
  const [first, ...others] = given.map(({ name, text }) => new SourceFile(name, text));
  if (!first) throw new TypeError('There is no source to assemble.');
  const texts = new Map(Object.entries(includes).map(([name, text]) => [name, { text }]));
  const { program, diagnostics } = check(
    assembleSources({
      sources: [first, ...others],
      options: checkedOptions(options),
      host: { locate: (name) => name, load: (name) => texts.get(name) ?? 'missing' },
    }),
  );
  return {
    program: program && publish(program),
    diagnostics: diagnostics.map(({ severity, code, message, span }) => ({
      severity,
      code,
      message,
      ...placeOf(span),
    })),
  };
};

export const run: typeof Api.run = (source, { input, args, ...options } = {}) => {
  const { program, diagnostics } = assemble(source, options);
  if (!program) {
    throw new SyntaxError(
      diagnostics
        .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`)
        .join('\n'),
    );
  }
  const machine = program.start({ input, args });
  machine.run();
  return machine;
};
