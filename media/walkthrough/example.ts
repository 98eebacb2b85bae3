type Status = "draft" | "review" | "live" | "archived";

// Put the cursor on `switch`, and open the lightbulb.
export function label(status: Status): string {
  switch (status) {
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
