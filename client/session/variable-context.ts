/** What the Variables and Watch panes pass to a command on their context menus. */
export interface VariableContext {
  variable?: { evaluateName?: string; name?: string };
}

export function expressionOf({ variable }: VariableContext): string | undefined {
  return variable?.evaluateName ?? variable?.name;
}
