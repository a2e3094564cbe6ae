/** Works out which programs some source files make, where the user has only named their folder. */
import path from 'node:path';
import { isAssembly } from '../core/assembler/recognition';
import { textOf } from '../core/syntax/source';
import { fileKey } from './host/file-identity';
import { isAssemblyName } from './host/folders';
import type { Loaded } from './loading';

type Load = (files: readonly string[]) => Loaded | undefined;

function exportsAny({ draft }: Loaded, names: ReadonlySet<string>): boolean {
  return draft?.labels.some(({ name, isGlobal }) => isGlobal && names.has(name)) ?? false;
}

/** Adds the files beside it that share the labels which it lacks, for as long as there are any. */
function linked(file: string, alone: ReadonlyMap<string, Loaded>, load: Load): Loaded | undefined {
  const files = [file];
  for (let program = alone.get(file); program; program = load(files)) {
    const lacking = program.diagnostics.filter(({ code }) => code === 'undefined-symbol');
    const names = new Set(lacking.map(({ span }) => textOf(span)));
    const [library] =
      [...alone].find(
        ([other, loaded]) =>
          path.dirname(other) === path.dirname(file) &&
          !files.includes(other) &&
          exportsAny(loaded, names),
      ) ?? [];
    if (library === undefined) return program;
    files.push(library);
  }
  return undefined;
}

/** A file that another includes or is linked with is judged as a part of that program, and not alone. */
export function programsAmong(files: readonly string[], load: Load): Loaded[] {
  const alone = new Map<string, Loaded>();
  for (const file of files) {
    const loaded = load([file]);
    const [source] = loaded?.sources ?? [];
    if (loaded && source && (isAssemblyName(file) || isAssembly(source, false)))
      alone.set(file, loaded);
  }
  const programs = [...alone.keys()].flatMap((file) => {
    const program = linked(file, alone, load);
    return program ? { key: fileKey(file), program } : [];
  });
  const covered = new Set<string>();
  const bySize = programs.toSorted((a, b) => b.program.sources.length - a.program.sources.length);
  const whole = new Set(
    bySize.filter(({ key, program }) => {
      if (covered.has(key)) return false;
      for (const source of program.sources) covered.add(fileKey(source.path));
      return true;
    }),
  );
  return programs.filter((each) => whole.has(each)).map(({ program }) => program);
}
