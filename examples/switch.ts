// The way back from a table. Try: dispatchify fix examples/switch.ts:3 --as switch --diff

const OPERATIONS = new Map<string, (stack: number[]) => void>([
  ["zero", (stack) => stack.push(0)],
  ["drop", (stack) => stack.pop()],
  ["flip", (stack) => stack.reverse()],
]);

export function execute(program: string[]): number[] {
  const stack: number[] = [];
  for (const instruction of program) {
    const operation = OPERATIONS.get(instruction);
    if (!operation) throw new Error(`Unknown instruction: ${instruction}`);
    operation(stack);
  }
  return stack;
}
