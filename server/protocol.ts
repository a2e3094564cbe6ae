/** What HiLo adds to the Language Server Protocol. */
import type { HintSettings } from '../core/language/hints';
import type { IMAGE_SECTIONS, OutputFormat } from '../core/options/image-formats';

/** The `initializationOptions`, and the `hilo` section of changed settings. */
export interface ServerSettings {
  /** Default values for the options, under their own names. */
  options?: object;
  inlayHints?: Partial<HintSettings>;
  /** In a workspace that is not trusted, `.include` may not leave it. */
  trusted?: boolean;
}

export const EXPORT_REQUEST = 'hilo/export';

export interface ExportParams {
  uri: string;
  section: (typeof IMAGE_SECTIONS)[number];
  format: OutputFormat;
}

export type ExportResult = { base64: string } | { error: string };

export const SAVE_REQUEST = 'hilo/saveExport';

/** The answer is what went wrong, or null. */
export interface SaveParams {
  /** The document that was exported, and the file to write. */
  uri: string;
  targetUri: string;
  base64: string;
}

export interface DocumentParams {
  textDocument: { uri: string };
}

export const LISTING_REQUEST = 'hilo/listing';

/** The rows, each with the line of the document that it comes from, if any. */
export type ListingResult = { text: string; line?: number }[];

export const INCLUDED_REQUEST = 'hilo/isIncluded';

/** The document need not be open. The answer says whether a program includes it as assembly. */
export interface IncludedParams extends DocumentParams {
  /** Whether to look at the workspace's programs that are not open too. */
  searches?: boolean;
}

/** It takes `IncludedParams`. The answer is the URI of the program that the document is a part of. */
export const INCLUDER_REQUEST = 'hilo/includer';

export const PROFILE_REQUEST = 'hilo/profile';

export interface ProfileResult {
  profile: string;
  /** What `auto` chose. */
  behavesAs: string;
  /** The `hilo.json` that applies to the document. */
  projectUri?: string;
}
