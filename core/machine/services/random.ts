/** Random streams that equal MARS's, by following the algorithm specified for java.util.Random. */
import type { Host } from '../../base/host';
import { A0, A1 } from '../../isa/registers';
import type { Fpu } from '../cpu/fpu';
import { Faulted } from '../fault';
import { type Caller, FLOAT_RESULT, type RunnableService, type ServiceState } from './service';

const MULTIPLIER = 0x5deece66d;
const INCREMENT = 0xb;
/** The state has 48 bits. Working on halves keeps every product exact. */
const HALF = 2 ** 24;

export interface RandomContext extends Caller {
  host: Pick<Host, 'entropy'>;
  fpu: Fpu;
  services: Pick<ServiceState, 'randomSeeds'>;
}

function scramble(seed: number): number {
  return Number(BigInt.asUintN(48, BigInt(seed) ^ BigInt(MULTIPLIER)));
}

function advance(state: number): number {
  const [stateHigh, stateLow] = [Math.floor(state / HALF), state % HALF];
  const [factorHigh, factorLow] = [Math.floor(MULTIPLIER / HALF), MULTIPLIER % HALF];
  const crossed = (stateHigh * factorLow + stateLow * factorHigh) % HALF;
  return (crossed * HALF + stateLow * factorLow + INCREMENT) % HALF ** 2;
}

/** The next `count` bits of the stream that `$a0` names. An unseeded stream seeds itself. */
function nextBits(context: RandomContext, count: number): number {
  const { randomSeeds } = context.services;
  const stream = context.register(A0);
  const state = advance(randomSeeds.get(stream) ?? scramble(context.host.entropy()));
  randomSeeds.set(stream, state);
  return Math.floor(state / 2 ** (48 - count));
}

function nextBelow(context: RandomContext, bound: number): number {
  if (bound <= 0) throw new Faulted({ code: 'empty-random-range', bound });
  for (;;) {
    const bits = nextBits(context, 31);
    if ((bound & (bound - 1)) === 0) return Math.floor(bits / (2 ** 31 / bound));
    // Values in the last, partial run would make the low results likelier.
    if (bits - (bits % bound) + bound - 1 < 2 ** 31) return bits % bound;
  }
}

const STREAM = { $a0: 'which stream, any number' };

export const RANDOM_SERVICES: RunnableService<RandomContext>[] = [
  {
    number: 40,
    name: 'set_seed',
    description: 'Seeds a stream of random numbers, so that it repeats from run to run.',
    takes: { ...STREAM, $a1: 'the seed' },
    gives: {},
    run(context) {
      context.services.randomSeeds.set(context.register(A0), scramble(context.register(A1)));
    },
  },
  {
    number: 41,
    name: 'random_int',
    description: 'Gets 32 random bits.',
    takes: STREAM,
    gives: { $a0: 'the number' },
    run: (context) => context.setRegister(A0, nextBits(context, 32)),
  },
  {
    number: 42,
    name: 'random_int_range',
    description: 'Gets a random integer from 0 up to, but not including, a bound.',
    takes: { ...STREAM, $a1: 'the bound' },
    gives: { $a0: 'the number' },
    run: (context) => context.setRegister(A0, nextBelow(context, context.register(A1))),
  },
  {
    number: 43,
    name: 'random_float',
    description: 'Gets a random single from 0 up to, but not including, 1.',
    takes: STREAM,
    gives: { $f0: 'the number' },
    run: (context) => context.fpu.setSingle(FLOAT_RESULT, nextBits(context, 24) / 2 ** 24, false),
  },
  {
    number: 44,
    name: 'random_double',
    description: 'Gets a random double from 0 up to, but not including, 1.',
    takes: STREAM,
    gives: { $f0: 'the number', $f1: 'its other half' },
    run(context) {
      const bits = nextBits(context, 26) * 2 ** 27 + nextBits(context, 27);
      context.fpu.setDouble(FLOAT_RESULT, bits / 2 ** 53, false);
    },
  },
];
