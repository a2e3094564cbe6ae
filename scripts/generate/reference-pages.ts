/** The pages of the manual that are tables in the code. */
import * as v from 'valibot';
import { hex } from '../../core/base/numbers';
import { flagName } from '../../core/base/phrases';
import { table } from '../../core/language/markdown';
import { SERVICES } from '../../core/machine/services';
import { MEMORY_MAPS, type MemoryMap } from '../../core/options/memory-maps';
import { MODEL_DEFAULTS } from '../../core/options/models';
import { AUTO, DEFAULTS, PROFILES, TEST_LIMITS } from '../../core/options/profiles';
import {
  BEHAVIOUR_OPTIONS,
  COMMON_OPTIONS,
  DEVICE_OPTIONS,
  MODEL_OPTIONS,
  OPTION_GROUPS,
  type OPTIONS,
} from '../../core/options/schema';

const NOTICE = '<!-- Made by `npm run generate`. Change the tables in core/, not this page. -->';

export function page(title: string, ...blocks: string[]): string {
  return [`# ${title}`, NOTICE, ...blocks].join('\n\n');
}

type Schema = (typeof OPTIONS)[keyof typeof OPTIONS];

function valuesOf(schema: Schema, usual?: number | string | boolean): string {
  if (typeof usual === 'number') return `${usual} by default`;
  if (usual !== undefined)
    return `${valuesOf(schema)}; ${typeof usual === 'string' ? usual : usual ? 'on' : 'off'} by default`;
  if (schema.type === 'picklist') return schema.options.map((choice) => `\`${choice}\``).join(', ');
  return { boolean: 'on or off', number: 'a number', string: 'text', array: 'a list' }[schema.type];
}

function optionTable(options: Record<string, Schema>): string {
  const defaults: Partial<Record<string, number | string | boolean>> = {
    ...DEFAULTS,
    ...MODEL_DEFAULTS,
    ...TEST_LIMITS,
    maxSteps: undefined,
  };
  const rows = Object.entries(options).map(([name, schema]) => [
    `\`${name}\``,
    `\`${flagName(name)}\``,
    valuesOf(schema, defaults[name]),
    v.getDescription(schema) ?? '',
  ]);
  return table(['Option', 'Flag', 'Values', 'Meaning'], rows);
}

function profileTable(): string {
  const columns: Record<string, Record<string, string | boolean>> = {
    'auto, as mars': AUTO.mars,
    ...PROFILES,
  };
  const cell = (value: string | boolean = ''): string =>
    typeof value === 'string' ? value : value ? 'on' : 'off';
  const rows = Object.keys(PROFILES.mars).map((name) => [
    `\`${name}\``,
    ...Object.values(columns).map((row) => cell(row[name])),
  ]);
  return table(['Option', ...Object.keys(columns)], rows);
}

function memoryTable(): string {
  const maps: MemoryMap[] = Object.values(MEMORY_MAPS);
  const places = (map: MemoryMap): [string, number][] => [
    ...Object.entries(map.sections).map(([name, address]): [string, number] => [
      `\`.${name}\``,
      address,
    ]),
    ['`.extern`', map.extern],
    ['heap', map.heap],
    ['`$gp`', map.globalPointer],
    ['`$sp`', map.stackPointer],
    ['devices', map.devices],
  ];
  const rows = places(MEMORY_MAPS.default).map(([name], index) => [
    name,
    ...maps.map((map) => hex(places(map)[index]?.[1] ?? 0)),
  ]);
  return table(['', ...Object.keys(MEMORY_MAPS).map((name) => `\`${name}\``)], rows);
}

export function optionsPage(): string {
  return page(
    'Options',
    'An option has one name in `hilo.json`, in `launch.json` and, after `hilo.`, in the settings. ' +
      'Flags and launch attributes override `hilo.json`, which overrides the settings, which ' +
      'override the profile. A flag that turns something on also has a `--no-` form.',
    optionTable(COMMON_OPTIONS),
    '## hilo.json',
    'HiLo uses the nearest `hilo.json` in the folder of the source or above it. Besides options, ' +
      'it takes `files`, the sources to link, and `args`. Running or opening any listed file ' +
      'uses them all. [Test cases](grading.md) go there too. Comments are allowed.',
    '```json\n{ "files": ["main.asm", "library.asm"], "profile": "mars", "maxSteps": 10000000 }\n```',
    '## Devices',
    '[The machine](machine.md) describes them.',
    optionTable(DEVICE_OPTIONS),
    '## Pipeline, caches and statistics',
    '[The models](models.md) describes them.',
    optionTable(MODEL_OPTIONS),
    '## Profiles',
    'A profile is a column of this table. [Compatibility](compatibility.md) says how `auto` chooses ' +
      'between `mars`, `spim` and `gnu`. As the last two it follows their columns, but with ' +
      '`syntax` any and `start` auto.',
    profileTable(),
    optionTable(BEHAVIOUR_OPTIONS),
    '## Memory maps',
    'In `separate`, instructions have a memory of their own. The heap moves up if static data ' +
      'reaches it.',
    memoryTable(),
    '## Limits',
    optionTable(OPTION_GROUPS.Limits),
  );
}

export function systemCallsPage(): string {
  const registers = (uses: Record<string, string>): string =>
    Object.entries(uses)
      .map(([register, use]) => `\`${register}\`: ${use}`)
      .join('; ');
  const rows = SERVICES.map(({ number, name, description, takes, gives }) => [
    String(number),
    `\`${name}\``,
    description,
    registers(takes),
    registers(gives),
  ]);
  return page(
    'System calls',
    'Put the number in `$v0` and the arguments in their registers, and run `syscall`. ' +
      "[Compatibility](compatibility.md) has the differences from MARS's and SPIM's.",
    table(['`$v0`', 'Name', 'What it does', 'Takes', 'Gives'], rows),
  );
}
