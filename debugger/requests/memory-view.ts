/** The requests of the memory view, with their arguments. */
import * as v from 'valibot';
import { NUMBER_SIZES } from '../../core/base/numbers';
import { memoryEdit } from '../../core/debug/memory/memory-edits';
import { LARGEST_TABLE, TABLE_KINDS } from '../../core/debug/memory/tables/table-protocol';
import { overlaps } from '../../core/engine/watchpoints';
import { watchpointOn } from '../../core/inspection/locations';
import type { Location, Stored } from '../../core/inspection/variable';
import { dataIdOf } from '../breakpoints/data-ids';
import { dataTarget } from '../breakpoints/targets';
import type { HiloRequests } from '../protocol';
import type { Session } from '../session';
import { applyEdit } from './editing';

function upTo(most: number, least = 0): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

const address = upTo(2 ** 32 - 1);
const kind = v.picklist(TABLE_KINDS);
const type = v.picklist(Object.keys(NUMBER_SIZES));
export const CELL_LOCATION = v.object({
  kind: v.literal('memory'),
  address,
  type,
  length: upTo(2 ** 32, 1),
  shape: v.picklist(['scalar', 'string']),
});

export const MEMORY_VIEW_ARGUMENTS: Record<string, v.ObjectEntries> = {
  'hilo/memoryTable': {
    settings: v.object({
      kind: v.optional(kind),
      inHex: v.array(kind),
      segment: v.optional(v.string()),
      rawType: type,
      elsewhere: v.optional(address),
      labelTypes: v.array(v.tuple([v.string(), v.union([type, v.literal('string')])])),
      expanded: v.array(v.string()),
    }),
    width: upTo(LARGEST_TABLE.width, 1),
    top: address,
    height: upTo(LARGEST_TABLE.height, 1),
    anchor: v.optional(v.object({ address, row: address })),
    goTo: v.optional(v.string()),
  },
  'hilo/setMemory': { location: CELL_LOCATION, value: v.string() },
  'hilo/watchMemory': { location: CELL_LOCATION },
};

/** VS Code lets no extension add a data breakpoint, so the memory view's are a group of their own. */
export function toggleWatchpoint(session: Session, toggled: Location): void {
  const { viewWatchpoints: watched, breakpoints, runIfAny: run } = session;
  if (!watched.delete(dataIdOf(toggled))) watched.set(dataIdOf(toggled), toggled);
  breakpoints.set(
    'view',
    Array.from(watched.values(), (each) => ({ target: dataTarget(each) })),
    run,
  );
}

function sizeOf({ type, length }: Stored): number {
  return length * NUMBER_SIZES[type];
}

export function setMemory(session: Session, args: HiloRequests['hilo/setMemory']): void {
  applyEdit(session, memoryEdit(session.run.debuggee, args.location, args.value));
  session.client.memoryChanged(args.location.address, sizeOf(args.location));
}

/** A cell shows as watched if any of its bytes is, so it clears a watchpoint of any size. */
export function watchMemory(
  session: Session,
  args: HiloRequests['hilo/watchMemory'],
): { watched: Location[] } {
  const there = [...session.viewWatchpoints.values()].filter((each) =>
    overlaps(watchpointOn(each, 'write'), args.location.address, sizeOf(args.location)),
  );
  for (const each of there.length > 0 ? there : [args.location]) toggleWatchpoint(session, each);
  return { watched: [...session.viewWatchpoints.values()] };
}
