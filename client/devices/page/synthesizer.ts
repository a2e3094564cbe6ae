import type { Note } from '../../../core/base/device-protocol';

const [CONCERT_PITCH, CONCERT_NOTE] = [440, 69];
const ATTACK = 0.005;
const RELEASE = 0.03;
const LOUDEST = 0.25;

/** A wave for each family of eight General MIDI instruments, and whether its notes die away. */
const VOICES: [wave: OscillatorType, decays: boolean][] = [
  ['triangle', true], // piano
  ['sine', true], // chromatic percussion
  ['square', false], // organ
  ['sawtooth', true], // guitar
  ['triangle', true], // bass
  ['sawtooth', false], // strings
  ['sawtooth', false], // ensemble
  ['sawtooth', false], // brass
  ['square', false], // reed
  ['sine', false], // pipe
  ['square', false], // synth lead
  ['triangle', false], // synth pad
];

export function noteName({ pitch }: Note): string {
  const names = 'C C♯ D D♯ E F F♯ G G♯ A A♯ B'.split(' ');
  return `${names[pitch % 12] ?? ''}${Math.floor(pitch / 12) - 1}`;
}

export function play(audio: AudioContext, { pitch, milliseconds, instrument, volume }: Note): void {
  const [type, decays] = VOICES[instrument >> 3] ?? ['triangle', true];
  const frequency = CONCERT_PITCH * 2 ** ((pitch - CONCERT_NOTE) / 12);
  const oscillator = new OscillatorNode(audio, { type, frequency });
  const envelope = new GainNode(audio, { gain: 0 });
  const level = (LOUDEST * volume) / 127;
  const [start, end] = [audio.currentTime, audio.currentTime + ATTACK + milliseconds / 1000];
  envelope.gain
    .setValueAtTime(0, start)
    .linearRampToValueAtTime(level, start + ATTACK)
    .linearRampToValueAtTime(decays ? level / 4 : level, end)
    .linearRampToValueAtTime(0, end + RELEASE);
  oscillator.connect(envelope).connect(audio.destination);
  oscillator.start(start);
  oscillator.stop(end + RELEASE);
}
