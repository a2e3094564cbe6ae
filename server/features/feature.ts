import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Workspace } from '../workspace';

export interface Feature {
  capabilities: ServerCapabilities;
  serve(connection: Connection, workspace: Workspace): void;
}
