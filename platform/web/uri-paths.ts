/**
 * Paths in an editor's file system. An absolute path is a URI in which only `%`, `#` and `?` are
 * escaped, so that it reads well in a message. A relative one is plain text.
 */
import { URI, Utils } from 'vscode-uri';
import type { Paths } from '../../core/base/file-system';

function pathOf({ scheme, authority, path }: URI): string {
  const root = authority === '' ? '' : `//${authority}`;
  return `${scheme}:${(root + path).replace(/[%#?]/g, encodeURIComponent)}`;
}

/** `untitled:Untitled-1` is a URI too, but has no place in any folder. */
export function isAbsoluteUri(name: string): boolean {
  return /^[a-z][a-z\d+.-]+:\//i.test(name);
}

function partsOf({ path }: URI): string[] {
  return path.split('/').filter(Boolean);
}

export function uriPaths(workingFolder: string): Paths {
  // A name from `${workspaceFolder}` has no scheme, and on Windows it has backslashes.
  const follow = (from: URI, name: string): URI =>
    isAbsoluteUri(name)
      ? Utils.resolvePath(URI.parse(name))
      : Utils.resolvePath(from, name.replaceAll('\\', '/'));
  const uriOf = (...names: string[]): URI => names.reduce(follow, URI.parse(workingFolder));

  return {
    sep: '/',
    resolve: (...names) => pathOf(uriOf(...names)),
    join: (folder, name) => pathOf(Utils.joinPath(uriOf(folder), name)),
    dirname: (path) => pathOf(Utils.dirname(uriOf(path))),
    basename: (path) => Utils.basename(uriOf(path)),
    isAbsolute: isAbsoluteUri,
    relative(from, to) {
      const [start, end] = [uriOf(from), uriOf(to)];
      if (start.scheme !== end.scheme || start.authority !== end.authority) return pathOf(end);
      const [up, down] = [partsOf(start), partsOf(end)];
      const parting = up.findIndex((part, index) => part !== down[index]);
      const shared = parting < 0 ? up.length : parting;
      return [...up.slice(shared).fill('..'), ...down.slice(shared)].join('/');
    },
  };
}
