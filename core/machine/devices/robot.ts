import type { RobotPicture, Track } from '../../base/robot-picture';
import { type Clock, CYCLES_PER_MILLISECOND } from '../cpu/clock';
import { ANY_SIZE, type Device, type DeviceRegister } from './device';

/** The distance from the first address of the devices to the robot's page. */
export const ROBOT_OFFSET = 0x8000;

/** MARS's robot goes one pixel in this time. */
const STEP_MILLISECONDS = 40;
/** The machine's time that a poll takes while the robot moves, so that a waiting loop runs seldom. */
const POLL_MILLISECONDS = 0.1;
const TICK_PERIOD = 10 * CYCLES_PER_MILLISECOND;
/** A step is a whole number of these parts of a pixel, so that sums are exact on every host. */
const PIXEL_PARTS = 2 ** 24;
const MOST_TRACKS = 10_000;
/** So many stores between the registers, before the robot is driven, mean that its page is data. */
const STORES_UNTIL_MEMORY = 4;

interface Point {
  x: number;
  y: number;
}

/** A list that never changes, so that snapshots can share it. */
interface Tracks {
  last: Track;
  length: number;
  earlier: Tracks | undefined;
}

function pixelOf({ x, y }: Point): Point {
  return { x: x | 0, y: y | 0 };
}

function exact(distance: number): number {
  return Math.round(distance * PIXEL_PARTS) / PIXEL_PARTS;
}

/** The page may yet turn out to be the program's data, so memory keeps what is stored. */
function wordRegister(name: string, offset: number): Omit<DeviceRegister, 'value'> {
  return {
    name,
    offset: ROBOT_OFFSET + offset,
    size: 4,
    accessSizes: ANY_SIZE,
    writesThrough: true,
  };
}

/** MARS's MarsBot. Its position is worked out from the machine's time whenever it is wanted. */
export class Robot implements Device {
  readonly name = 'the MarsBot robot';
  readonly state = {
    due: Infinity,
    heading: 0,
    moving: 0,
    leaveTrack: 0,
    /** Where it was at the step `anchorStep`. It has not turned, started or stopped since. */
    anchor: { x: 0, y: 0 },
    anchorStep: 0,
    /** The start of the track that is being left. */
    trackStart: undefined as Point | undefined,
    tracks: undefined as Tracks | undefined,
    /** The tracks that came after the most that are kept. */
    lostTracks: 0,
    /** Whether it has ever been told to move or to leave a track. */
    isDriven: false,
    /** Whether its position has been read since its last order. */
    isWatched: false,
    strayStores: 0,
  };
  readonly registers = [
    this.order('heading', 0x10, 'heading'),
    this.order('leave track', 0x20, 'leaveTrack'),
    this.coordinate('x', 0x30),
    this.coordinate('y', 0x40),
    this.order('moving', 0x50, 'moving'),
  ];

  constructor(private readonly clock: Clock) {}

  get isMoving(): boolean {
    return this.state.moving !== 0;
  }

  /** Whether the program seems to be waiting for the robot to get somewhere. */
  get isAwaited(): boolean {
    return this.isMoving && this.state.isWatched;
  }

  /** In MARS the robot's addresses are plain memory until its tool is opened, and programs use them so. */
  get isConnected(): boolean {
    return this.state.isDriven || this.state.strayStores < STORES_UNTIL_MEMORY;
  }

  noteStrayStore(): void {
    this.state.strayStores++;
  }

  /** Call when the program polls any device. */
  notePoll(): void {
    if (this.isMoving) this.clock.state.sleptMilliseconds += POLL_MILLISECONDS;
  }

  /** Ticks only end the engine's runs, so that the host can keep to the robot's speed. */
  tick(): void {
    this.state.due += TICK_PERIOD;
  }

  /** `ahead` is the milliseconds of a sleep that have passed, which the clock does not count yet. */
  picture(ahead = 0): RobotPicture {
    const { heading, trackStart, lostTracks } = this.state;
    const { x, y } = pixelOf(this.positionAt(this.stepAt(ahead)));
    const tracks: Track[] = trackStart ? [[trackStart.x, trackStart.y, x, y]] : [];
    for (let list = this.state.tracks; list; list = list.earlier) tracks.push(list.last);
    const isTracking = trackStart !== undefined;
    return {
      x,
      y,
      heading,
      isMoving: this.isMoving,
      isTracking,
      tracks: tracks.reverse(),
      lostTracks,
    };
  }

  private get pixel(): Point {
    return pixelOf(this.positionAt(this.stepAt(0)));
  }

  private stepAt(ahead: number): number {
    return Math.floor((this.clock.elapsedMilliseconds + ahead) / STEP_MILLISECONDS);
  }

  private positionAt(step: number): Point {
    const { anchor, anchorStep, heading } = this.state;
    const steps = this.isMoving ? step - anchorStep : 0;
    const angle = ((heading % 360) * Math.PI) / 180;
    return {
      x: anchor.x + steps * exact(Math.sin(angle)),
      y: anchor.y - steps * exact(Math.cos(angle)),
    };
  }

  private order(
    name: string,
    offset: number,
    field: 'heading' | 'moving' | 'leaveTrack',
  ): DeviceRegister {
    const { state } = this;
    const store = (value: number): void => {
      const step = this.stepAt(0);
      state.anchor = this.positionAt(step);
      state.anchorStep = step;
      state[field] = value;
      this.obey();
    };
    return { ...wordRegister(name, offset), value: () => state[field], store };
  }

  private coordinate(name: keyof Point, offset: number): DeviceRegister {
    return {
      ...wordRegister(name, offset),
      value: () => this.pixel[name],
      load: () => {
        this.state.isWatched = true;
        this.notePoll();
        return this.pixel[name];
      },
      store: () => undefined,
    };
  }

  /** As in MARS, only 1 starts a track and only 0 ends it. */
  private obey(): void {
    const { state, isMoving } = this;
    if (state.leaveTrack === 1) state.trackStart ??= this.pixel;
    if (state.leaveTrack === 0) this.endTrack();
    state.isDriven ||= isMoving || state.trackStart !== undefined;
    state.isWatched = false;
    state.due = isMoving ? Math.min(state.due, this.clock.cycles + TICK_PERIOD) : Infinity;
  }

  /** As in MARS, a track is one straight line from its start to its end, even if the robot turned. */
  private endTrack(): void {
    const { state, pixel } = this;
    const { trackStart, tracks: earlier } = state;
    if (!trackStart) return;
    state.trackStart = undefined;
    const last: Track = [trackStart.x, trackStart.y, pixel.x, pixel.y];
    const addsNothing = last.every((value, index) => value === earlier?.last[2 + (index % 2)]);
    const length = (earlier?.length ?? 0) + 1;
    if (addsNothing) return;
    if (length > MOST_TRACKS) state.lostTracks++;
    else state.tracks = { last, length, earlier };
  }
}
