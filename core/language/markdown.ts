/** A fence longer than any run of backticks inside keeps the user's text from ending the block. */
export function codeBlock(text: string): string {
  const longestRun = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}mips\n${text}\n${fence}`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

/** For the tables' own text, which has no backticks and is never cut short. */
export function code(text: string): string {
  return `\`${text}\``;
}

/** For an editor that cannot show Markdown. It undoes only the marks that HiLo's own texts use. */
export function plainTextOf(markdown: string): string {
  const plain = (prose: string): string =>
    prose
      .replace(/^\|[ :|-]+\|\n/gm, '')
      .replace(/\\([^\w\s])|(`+) ?(.*?) ?\2|\*\*|\[([^\]]*)\]\([^)]*\)/g, '$1$3$4');
  return markdown
    .split(/^(`{3,})\w*\n([^]*?)\n\1$/m)
    .map((piece, index) => [plain(piece), '', piece][index % 3])
    .join('');
}
