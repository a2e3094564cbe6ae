export const MARS_HELP = `
Words, in any order and letter case:
  a                  Only assemble.
  ae<n>, se<n>       Exit with n if it does not assemble, or if it faults.
  hex, dec, ascii    How to show registers and memory. b leaves out their names.
  db                 Run delay slots.
  dump PART FORMAT FILE
                     Write .text, .data or a range as HexText, BinaryText,
                     Binary, HEX, AsciiText or SegmentWindow.
  ic                 Print the instruction count.
  mc NAME            Default, CompactDataAtZero or CompactTextAtZero.
  me                 Send all but the program's output to standard error.
  nc                 Leave out the first two lines.
  np                 Refuse pseudo-instructions. we refuses warnings too.
  p                  Link every source in the first file's folder.
  sm                 Start at the global label main.
  smc                Let the program change its own code.
  <n>                Stop after n instructions, if n is above 31.
  t0, $f2, 8         Show a register at the end.
  <m>-<n>            Show a range of memory at the end.
  pa ...             Pass the rest to the program.
`;

export const SPIM_HELP = `
Flags, before -file:
  -asm, -bare                 With or without pseudo-instructions and hidden delays.
  -delayed_branches, -delayed_loads
  -exception, -noexception    Whether an exception is reported and skipped.
  -exception_file FILE        Link a handler of your own.
  -mapped_io, -nomapped_io    Whether there is a keyboard and a console in memory.
  -quiet, -noquiet            Whether to print warnings.
  -lstack BYTES               Allow a larger stack. The other sizes are ignored.
  -file FILE ARG...           The program, and its arguments.
`;
