/** What HiLo adds to the Language Server Protocol. */
import type { OutputFormat } from '../core/formats/catalogue';
import type { SectionName } from '../core/options/memory-maps';

/** The `initializationOptions`, and the `hilo` section of changed settings. */
export interface ServerSettings {
  /** Default values for the options, under their own names. */
  options?: object;
  /** In a workspace that is not trusted, `.include` may not leave it. */
  trusted?: boolean;
}

export const EXPORT_REQUEST = 'hilo/export';

export interface ExportParams {
  uri: string;
  section: SectionName;
  format: OutputFormat;
}

export type ExportResult = { base64: string } | { error: string };
