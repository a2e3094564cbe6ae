/** `node:crypto` would take longer to load than most programs take to run. */
export function randomWord(): number {
  return (Math.random() * 2 ** 32) | 0;
}
