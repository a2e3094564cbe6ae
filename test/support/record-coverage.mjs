// Tests end the two servers with a signal, and Node writes coverage only on a proper exit.
if (['lsp', 'dap'].includes(process.argv[2])) process.on('SIGTERM', () => process.exit());
