import { BINARY_OPERATORS, UNARY_OPERATORS } from '../isa/evaluation';
import type { Instruction } from '../isa/instruction';
import { functionBody } from './javascript-backend';
import { type Execute, type ExecutorSettings, type Runtime, TRAPS } from './runtime';

const TABLES = { traps: TRAPS, unary: UNARY_OPERATORS, binary: BINARY_OPERATORS };

type Factory = (runtime: Runtime, tables: typeof TABLES) => Execute;

/** False under a Content Security Policy without `unsafe-eval`, for example. */
function canGenerateJavaScript(): boolean {
  try {
    new Function('');
    return true;
  } catch {
    return false;
  }
}

function generate({ meaning }: Instruction, runtime: Runtime, settings: ExecutorSettings): Factory {
  const source = [
    `const { ${Object.keys(runtime).join(', ')} } = runtime;`,
    `const { ${Object.keys(TABLES).join(', ')} } = tables;`,
    `return (word, pc) => {\n${functionBody(meaning, settings)}\n};`,
  ].join('\n');
  return new Function('runtime', 'tables', source) as Factory;
}

/**
 * Generates the JavaScript for each kind of instruction. That costs more than a short run does, so
 * machines that run one after another can share one of these.
 */
export class ExecutorFactories {
  readonly isAvailable = canGenerateJavaScript();
  private readonly bySettings = new Map<string, Map<Instruction, Factory>>();

  /** The function that runs any word of an instruction on one machine. */
  executeFor(instruction: Instruction, runtime: Runtime, settings: ExecutorSettings): Execute {
    const key = Object.values(settings).join();
    const factories = this.bySettings.get(key) ?? new Map<Instruction, Factory>();
    const factory = factories.get(instruction) ?? generate(instruction, runtime, settings);
    this.bySettings.set(key, factories.set(instruction, factory));
    return factory(runtime, TABLES);
  }
}
