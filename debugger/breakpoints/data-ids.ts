/** A data breakpoint's id is its location, so the adapter has nothing to remember about it. */
import type { Location } from '../../core/inspection/variable';

export function dataIdOf(location: Location): string {
  return JSON.stringify(location);
}

export function locationOfDataId(dataId: string): Location | undefined {
  try {
    const location = JSON.parse(dataId) as Partial<Location> | null;
    return location?.kind === 'register' || location?.kind === 'memory'
      ? (location as Location)
      : undefined;
  } catch {
    return undefined;
  }
}
