import type { SourceFile, Span } from '../base/source';
import { copyToken, type Token } from '../syntax/lexer';
import { loadSource } from '../syntax/loading';
import { parseStatement } from '../syntax/statement';
import { instantiate, type Macro, MacroTable } from './macros';
import type { Unit } from './unit';

/** Gives a line's tokens each time that it is called, and undefined after the last line. */
type NextLine = () => Token[] | undefined;

/** A file, macro call or repeat that is being read. The same one inside itself is a cycle. */
interface Input {
  title: string;
  origin: object;
  /** A macro call's arguments. */
  values?: Token[][];
}

function isSameInput(a: Input, b: Input): boolean {
  const spelling = ({ values }: Input): string =>
    JSON.stringify(values?.map((value) => value.map(({ text }) => text)) ?? []);
  return a.origin === b.origin && spelling(a) === spelling(b);
}

/** Supplies a file's lines in the order in which they are assembled: through includes and macros. */
export class Reader {
  readonly macros = new MacroTable();
  private nextLine: NextLine = () => undefined;
  private readonly active: Input[] = [];

  constructor(
    private readonly unit: Unit,
    private readonly linesOf: (source: SourceFile) => NextLine,
    private readonly assembleLine: (tokens: Token[]) => void,
  ) {}

  get isInMacro(): boolean {
    return this.unit.problems.expansion?.macro !== undefined;
  }

  readFile(source: SourceFile): void {
    this.active.push({ title: source.name, origin: source });
    this.readLines(this.linesOf(source));
    this.active.pop();
  }

  include(name: string, span: Span): void {
    const { host, sources, options, problems } = this.unit.assembly;
    const path = host.locate(name, span.source.path);
    const source = sources.get(path) ?? loadSource(host, path, options);
    if (typeof source === 'string') return problems.report(span, 'unreadable-file', name, source);
    sources.set(path, source);
    this.unit.assembly.references?.includes.push({ span, path });
    this.nest({ title: source.name, origin: source }, span, this.linesOf(source));
  }

  call(macro: Macro, values: Token[][], span: Span): void {
    const { assembly } = this.unit;
    assembly.checkRoomFor(this.macros.minimumSize(macro, assembly.options.maxNesting), span);
    const id = assembly.order;
    let index = 0;
    this.nest({ title: macro.name.text, origin: macro, values }, span, () => {
      const line = macro.body[index++];
      return line && instantiate(line, values, id);
    });
  }

  repeat(body: readonly Token[][], count: number, span: Span): void {
    this.unit.assembly.checkRoomFor(count * body.length, span);
    this.checkDepth(span);
    let index = 0;
    this.active.push({ title: '.rept', origin: body });
    this.readLines(() => (index < count * body.length ? body[index++ % body.length] : undefined));
    this.active.pop();
  }

  /**
   * Takes the lines up to the directive that closes `opening`, and says which directive that was.
   */
  captureBody(
    opening: Token,
    closers: readonly [string, ...string[]],
  ): { body: Token[][]; closer: string | undefined } {
    const body: Token[][] = [];
    let depth = 1;
    for (let line = this.nextLine(); line; line = this.nextLine()) {
      const { labels, head } = parseStatement(line);
      const name = head?.text.toLowerCase() ?? '';
      if (name === opening.text.toLowerCase()) depth++;
      if (closers.includes(name) && --depth === 0) {
        if (labels.length > 0) body.push(line.slice(0, 2 * labels.length));
        return { body, closer: name };
      }
      if (line.length > 0) body.push(line);
    }
    this.unit.problems.report(opening, 'unclosed-block', opening.text, closers[0]);
    return { body, closer: undefined };
  }

  /** Replaces the names that `.eqv` defined. The new tokens take the span of the name. */
  substitute(tokens: Token[], chain: readonly string[] = []): Token[] {
    const { scope, assembly } = this.unit;
    const { substitutions } = scope;
    if (
      substitutions.size === 0 ||
      !tokens.some(({ kind, text }) => kind === 'word' && substitutions.has(text))
    ) {
      return tokens;
    }
    return tokens.flatMap((token) => {
      const found = substitutions.get(token.text);
      if (!found) return token;
      const longer = [...chain, token.text];
      if (chain.includes(token.text)) assembly.problems.abort(token, 'cycle', longer);
      this.checkDepth(token, chain.length);
      if (chain.length === 0) assembly.references?.link(token, found.name);
      // Nested names count towards the limit, since they can multiply like macros.
      else assembly.countStatements(found.tokens.length, token);
      const placed = found.tokens.map((part, index) =>
        copyToken(part, token, (index === 0 ? token : part).spaced),
      );
      return this.substitute(placed, longer);
    });
  }

  private checkDepth(span: Span, depth = this.active.length - 1): void {
    const { maxNesting } = this.unit.assembly.options;
    if (depth >= maxNesting) this.unit.problems.abort(span, 'too-deep', maxNesting);
  }

  private nest(input: Input, call: Span, nextLine: NextLine): void {
    const { problems } = this.unit;
    const repeated = this.active.findIndex((each) => isSameInput(each, input));
    if (repeated >= 0) {
      const chain = [...this.active.slice(repeated), input].map(({ title }) => title);
      problems.abort(call, 'cycle', chain);
    }
    this.checkDepth(call);
    const parent = problems.expansion;
    problems.expansion = { macro: input.values && input.title, call, parent };
    this.active.push(input);
    this.readLines(nextLine);
    this.active.pop();
    problems.expansion = parent;
  }

  private readLines(nextLine: NextLine): void {
    const outer = this.nextLine;
    this.nextLine = nextLine;
    for (let line = nextLine(); line; line = nextLine()) {
      if (line.length > 0) this.assembleLine(line);
    }
    this.nextLine = outer;
  }
}
