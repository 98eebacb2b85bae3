export type Status = "draft" | "review" | "live" | "archived";

export function label(status: Status): string {
  switch (status) {
    // Only the author sees a draft.
    case "draft":
      return "Draft";
    case "review":
      return "In review";
    case "live":
      return "Published";
    case "archived":
      return "Archived";
  }
}
