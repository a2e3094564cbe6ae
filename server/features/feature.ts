import type { ClientCapabilities, Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Workspace } from '../workspace';

export interface Feature {
  capabilities(client: ClientCapabilities): ServerCapabilities;
  serve(connection: Connection, workspace: Workspace): void;
}
