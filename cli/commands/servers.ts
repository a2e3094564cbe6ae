/** The two protocol servers, each of which is loaded only when needed. */
import { type Command, Option } from 'commander';
import { allowPath, examples } from '../declaring';

export function declareLsp(command: Command): void {
  command
    .description('Serve the Language Server Protocol on standard input and output.')
    .option('--stdio', 'Use standard input and output, which is the only transport.')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .addHelpText('after', examples('lsp --stdio'))
    .action(async () => (await import('../../server/main')).serveLanguage());
}

export function declareDap(command: Command): void {
  command
    .description('Serve the Debug Adapter Protocol on standard input and output.')
    .addOption(allowPath())
    .option('--untrusted', 'Confine .include to the same folders as file system calls.')
    .addHelpText('after', examples('dap'))
    .action(
      async ({
        allowPath = [],
        untrusted = false,
      }: {
        allowPath?: string[];
        untrusted?: boolean;
      }) =>
        (await import('../../debugger/main')).serveDebugger({
          allowedFolders: allowPath,
          untrusted,
        }),
    );
}
