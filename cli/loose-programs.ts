/** Works out which programs some source files make, where the user has only named their folder. */
import path from 'node:path';
import { isAssembly } from '../core/assembler/recognition';
import { textOf } from '../core/base/source';
import { isAssemblyName } from '../core/project/file-roles';
import { DISK } from '../platform/node/disk';
import type { Loaded } from './loading';

type Load = (files: readonly string[]) => Loaded | undefined;

/** A file as it assembles by itself, with its includes or the rest of its `hilo.json`. */
interface Part {
  file: string;
  loaded: Loaded;
  /** Of all the files that it is made of. */
  keys: string[];
}

function loadParts(files: readonly string[], load: Load): Part[] {
  const parts: Part[] = [];
  const used = new Set<string>();
  for (const file of files) {
    const loaded = used.has(DISK.keyOf(file)) ? undefined : load([file]);
    const [source] = loaded?.sources ?? [];
    if (!loaded || !source || !(isAssemblyName(file) || isAssembly(source, false))) continue;
    const keys = loaded.sources.map((each) => DISK.keyOf(each.path));
    for (const key of keys) used.add(key);
    parts.push({ file, loaded, keys });
  }
  return parts;
}

/** For each part: itself, and those beside it that share the labels which it or they lack. */
function linkedGroups(parts: readonly Part[]): Part[][] {
  const placeOf = ({ file }: Part, label: string): string => `${label} ${path.dirname(file)}`;
  const sharers = new Map(
    parts.toReversed().flatMap((part) => {
      const shared = part.loaded.draft?.symbols.labels.filter(({ isGlobal }) => isGlobal) ?? [];
      return shared.map(({ name }) => [placeOf(part, name), part] as const);
    }),
  );
  return parts.map((first) => {
    const group = new Set([first]);
    for (const part of group) {
      for (const { code, span } of part.loaded.diagnostics) {
        const sharer = code === 'undefined-symbol' && sharers.get(placeOf(part, textOf(span)));
        if (sharer) group.add(sharer);
      }
    }
    return [...group];
  });
}

/** A file that another includes or is linked with is judged as a part of that program, and not alone. */
export function programsAmong(files: readonly string[], load: Load): Loaded[] {
  const groups = linkedGroups(loadParts(files, load)).map((parts) => ({
    parts,
    keys: new Set(parts.flatMap(({ keys }) => keys)),
  }));
  const covered = new Set<string>();
  const whole = new Set<object>();
  for (const group of groups.toSorted((a, b) => b.keys.size - a.keys.size)) {
    if ([...group.keys].every((key) => covered.has(key))) continue;
    whole.add(group);
    for (const key of group.keys) covered.add(key);
  }
  return groups
    .filter((group) => whole.has(group))
    .flatMap(
      ({ parts }) =>
        (parts.length > 1 ? load(parts.map(({ file }) => file)) : parts[0]?.loaded) ?? [],
    );
}
