/** Who calls whom. A function is known by the address of its label. */
import { bodyFrom, type Flow } from '../analysis/flow';
import type { Node } from '../analysis/graph';
import { append } from '../base/collections';
import type { Span } from '../base/source';
import { callerOf } from '../program/statement';

export interface Callable {
  name: string;
  address: number;
  span: Span;
}

export type Calls = Map<Callable, Span[]>;

function placeOf(call: Node): Span {
  return callerOf((call.jump ?? call).statement);
}

function callables(calls: ReadonlyMap<Node, Span[]>): Calls {
  return new Map(
    Array.from(calls, ([{ label, site, statement }, spans]) => [
      {
        name: label?.name ?? '(no label)',
        address: site.address,
        span: label?.span ?? statement.span,
      },
      spans,
    ]),
  );
}

export function callsFrom({ nodeAt }: Flow, address: number): Calls {
  const calls = new Map<Node, Span[]>();
  const entry = nodeAt.get(address);
  for (const node of entry ? bodyFrom(entry) : []) {
    if (node.callee?.label) append(calls, node.callee, placeOf(node));
  }
  return callables(calls);
}

/** Goes backwards to the start of each function that can reach a call. */
function ownersOf(call: Node, { routines }: Flow): Node[] {
  const isStart = (node: Node): boolean => routines.has(node) || node.previous.length === 0;
  const reached = new Set([call]);
  for (const node of reached)
    if (!isStart(node)) for (const other of node.previous) reached.add(other);
  return [...reached].filter(isStart);
}

export function callsTo(flow: Flow, address: number): Calls {
  const places = new Map<Node, Span[]>();
  for (const call of flow.nodes.filter(({ callee }) => callee?.site.address === address)) {
    for (const owner of ownersOf(call, flow)) append(places, owner, placeOf(call));
  }
  return callables(places);
}
