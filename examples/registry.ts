// Plain `fix` leaves this chain. Try: dispatchify fix examples/registry.ts:5 --as registry --diff
const notes: string[] = [];

export function run(command: string, text: string): string {
  switch (command) {
    case "add":
      notes.push(text);
      return `Added note ${notes.length}.`;
    case "find":
      return notes.filter((note) => note.includes(text)).join("\n");
    case "clear":
      notes.length = 0;
      return "Cleared.";
    default:
      throw new Error(`Unknown command: ${command}`);
  }
}
