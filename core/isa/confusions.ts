/** Mnemonics that beginners take for one another. */
const CONFUSED = [
  'add addi',
  'addu addiu',
  'sub subi',
  'and andi',
  'or ori',
  'xor xori',
  'slt slti',
  'sltu sltiu',
  'li move la',
  'mult mul',
  'multu mulu',
  'j jr',
  'jal jalr',
  'beq beqz',
  'bne bnez',
  'blt bltz',
  'bgt bgtz',
  'ble blez',
  'bge bgez',
  'lw l.s',
  'sw s.s',
  'move mov.s',
].map((group) => group.split(' '));

/** The mnemonics that someone who wrote `name` may have meant, from the likeliest. */
export function confusedWith(name: string): string[] {
  return [...CONFUSED.filter((group) => group.includes(name)).flat(), `${name}.s`];
}
