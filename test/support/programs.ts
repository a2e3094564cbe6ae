/** Small programs that several tests need. */

export const PRINT_A0 = 'li $v0, 1\nsyscall\n';

export const printing = (value: number) => `main: li $a0, ${value}\n${PRINT_A0}`;

export const saying = (text: string) =>
  `.data\ntext: .asciiz "${text}"\n.text\nla $a0, text\nli $v0, 4\nsyscall\n`;

/** Prints the descriptor, which is 3 or else -1. Flag 0 reads and 1 writes. */
export const opening = (name: string, flag = 0) =>
  `.data\nname: .asciiz "${name}"\n.text\nmain: la $a0, name\nli $a1, ${flag}\nli $v0, 13\nsyscall\nmove $a0, $v0\n${PRINT_A0}`;
