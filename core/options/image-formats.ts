/** In the order in which they are tried on a file: those with a header before those without. */
export const IMAGE_FORMATS = [
  'ihex',
  'logisim',
  'coe',
  'mif',
  'bintext',
  'hex',
  'readmemh',
  'bin',
] as const;

export type ImageFormat = (typeof IMAGE_FORMATS)[number];
export type OutputFormat = ImageFormat | 'listing';

export const OUTPUT_FORMATS: Record<OutputFormat, { description: string; extension: string }> = {
  hex: { description: 'A word a line, in hexadecimal', extension: 'hex' },
  bintext: { description: 'A word a line, in binary', extension: 'txt' },
  bin: { description: 'Raw bytes', extension: 'bin' },
  ihex: { description: 'Intel HEX', extension: 'ihex' },
  coe: { description: 'Xilinx coefficient file', extension: 'coe' },
  mif: { description: 'Intel memory initialization file', extension: 'mif' },
  readmemh: { description: "For Verilog's $readmemh", extension: 'mem' },
  logisim: { description: 'Logisim ROM or RAM contents', extension: 'rom' },
  listing: { description: 'Addresses, words, source and symbols', extension: 'lst' },
};

export const IMAGE_SECTIONS = ['text', 'data', 'ktext', 'kdata', 'boot'] as const;

export const SOURCE_EXTENSIONS = ['.asm', '.s', '.mips'];

export const IMAGE_LAYOUTS = ['bytes', 'words', 'byte-addressed-words', 'reversed-words'] as const;
export type ImageLayout = (typeof IMAGE_LAYOUTS)[number];
