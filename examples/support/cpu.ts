export interface Cpu {
  a: number;
}

export const trace = (mnemonic: string): void => console.log(mnemonic);
export const shiftLeft = (cpu: Cpu): number => (cpu.a << 1) & 0xff;
export const shiftRight = (cpu: Cpu): number => cpu.a >> 1;
export const increment = (cpu: Cpu): number => (cpu.a + 1) & 0xff;
export const decrement = (cpu: Cpu): number => (cpu.a - 1) & 0xff;
