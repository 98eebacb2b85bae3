export function nextState(state: string, event: string): string {
  if (state === "locked" && event === "coin") return "open";
  if (state === "locked" && event === "fault") return "broken";
  if (state === "open" && event === "push") return "locked";
  if (state === "broken" && event === "repair") return "locked";
  return state;
}
