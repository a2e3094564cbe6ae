/** Lists the names that users' scripts and files can depend on, as the built product shows them. */
import { createRequire } from 'node:module';
import path from 'node:path';
import { HANDLERS } from '../../debugger/requests/handlers';
import { folderWith, hilo, readText } from '../support/files';

function prefixed(prefix: string, names: Iterable<string>) {
  return Array.from(names, (name) => `${prefix} ${name}`);
}

function captures(text: string, pattern: RegExp) {
  return Array.from(text.matchAll(pattern), ([, found]) => found);
}

function commandLine() {
  const commands = captures(
    hilo('.', ['--help']).stdout.split('Commands:')[1],
    /^ {2}(?!help|hilo)([a-z]+) /gm,
  );
  return commands.flatMap((command) => {
    const entries = hilo('.', ['help', command]).stdout.split(/\n(?= {2}-|\S)/);
    const flags = entries.flatMap((entry) => {
      const usage = /^ {2}(-.*?)( {2}|$)/m.exec(entry)?.[1] ?? '';
      const choices = captures(/\(choices:[^)]*/.exec(entry)?.[0] ?? '', /"(.*?)"/g);
      return captures(usage, /(?:^| )(-[\w-]+)/g).flatMap((flag) => [
        flag,
        ...prefixed(flag, choices),
      ]);
    });
    return [`command ${command}`, ...prefixed(`command ${command}`, flags)];
  });
}

/** Each key of a JSON schema, with its types and its choices. */
function schemaNames(prefix: string, schema): string[] {
  return [
    ...prefixed(`${prefix} is`, [schema.type ?? []].flat()),
    ...prefixed(`${prefix} =`, schema.enum ?? []),
    ...(schema.anyOf ?? []).flatMap((each) => schemaNames(prefix, each)),
    ...[schema.items, schema.additionalProperties].flatMap((each) =>
      each ? schemaNames(`${prefix} *`, each) : [],
    ),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, each]) =>
      schemaNames(`${prefix} ${key}`, each),
    ),
  ];
}

function editor() {
  const { contributes } = JSON.parse(readText('package.json'));
  return [
    ...contributes.commands.map(({ command }) => `editor command ${command}`),
    ...contributes.languages.flatMap(({ id, extensions = [] }) =>
      prefixed(`language ${id}`, extensions),
    ),
    ...contributes.configuration.flatMap((group) => schemaNames('setting', group)),
    ...contributes.debuggers.flatMap(({ type, configurationAttributes }) =>
      schemaNames(`launch ${type}`, configurationAttributes.launch),
    ),
    ...prefixed('debug request', HANDLERS.keys()),
  ];
}

/** The path of each value in some JSON. */
function fieldNames(prefix: string, value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((each) => fieldNames(`${prefix} *`, each));
  if (typeof value !== 'object' || value === null) return [`${prefix} is ${typeof value}`];
  return Object.entries(value).flatMap(([key, each]) => fieldNames(`${prefix} ${key}`, each));
}

function reports() {
  const folder = folderWith({
    'a.asm': `main: li $t0, 2\nloop: jal f\naddi $t0, $t0, -1\nbnez $t0, loop\nli $v0, 10\nsyscall
      f: sw $t0, ($sp)\nlw $t1, ($sp)\nmult $t1, $t1\nbeqz $t1, never\njr $ra\nnever: jr $ra`,
    'twice.asm': 'x: nop\nx: nop',
    'hilo.json': JSON.stringify({
      files: ['a.asm'],
      tests: [{ expect: { output: 'x' } }, { files: ['twice.asm'] }],
    }),
  });
  const run = (line: string) => hilo(folder, line.split(' ')).stdout;
  const models = '--pipeline --icache 64:16:1 --dcache 64:16:1 --predictor 2-bit --stats';
  run(`run ${models} --report report --trace trace`);
  run('test --coverage --json json --junit junit --csv csv --gradescope gradescope');
  const fieldsOf = (name: string) => fieldNames(name, JSON.parse(readText(folder, name)));
  const trace = readText(folder, 'trace').trim().split('\n');
  return prefixed('output', [
    ...['report', 'json', 'gradescope'].flatMap(fieldsOf),
    ...trace.flatMap((line) => fieldNames('trace', JSON.parse(line))),
    ...fieldNames('check', JSON.parse(run('check --json twice.asm'))),
    ...prefixed('junit', captures(readText(folder, 'junit'), /(<\w+|\w+=)/g)),
    `csv ${readText(folder, 'csv').split('\n')[0].trim()}`,
  ]);
}

function library() {
  const hilo = createRequire(import.meta.url)(path.resolve('dist/index.js'));
  const assembly = hilo.assemble('move $a0, $t0\nlw $t0, ($zero)');
  const machine = assembly.program.start();
  machine.run();
  const objects = {
    module: hilo,
    assembly,
    diagnostic: assembly.diagnostics[0],
    program: assembly.program,
    machine,
    fault: machine.fault,
    place: machine.fault.place,
  };
  return prefixed('library', [
    ...Object.entries(objects).flatMap(([name, object]) => prefixed(name, Object.keys(object))),
    ...prefixed(
      'type',
      captures(readText('dist/index.d.ts'), /^export (?:interface|type) (\w+)/gm),
    ),
  ]);
}

/** They exist only as a type, so they are read from its source. */
function faultCodes() {
  const unions = captures(readText('core/machine/fault.ts'), /\bcode: ('[^;}]*)/g);
  return captures(unions.join(), /'(.*?)'/g);
}

export function publicNames() {
  return new Set([
    ...commandLine(),
    ...schemaNames('hilo.json', JSON.parse(readText('syntaxes/hilo.schema.json'))),
    ...editor(),
    ...prefixed('diagnostic', captures(readText('docs/diagnostics.md'), /^### (.*)/gm)),
    ...prefixed('fault', faultCodes()),
    ...reports(),
    ...library(),
  ]);
}
