import { decrement, increment, shiftLeft, shiftRight, trace, type Cpu } from "./support/cpu";

export function execute(opcode: number, cpu: Cpu): void {
  switch (opcode) {
    case 0x0a:
      trace("asl");
      cpu.a = shiftLeft(cpu);
      break;
    case 0x4a:
      trace("lsr");
      cpu.a = shiftRight(cpu);
      break;
    case 0x1a:
      trace("inc");
      cpu.a = increment(cpu);
      break;
    case 0x3a:
      trace("dec");
      cpu.a = decrement(cpu);
      break;
  }
}
