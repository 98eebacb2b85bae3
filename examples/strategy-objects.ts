export type Carrier = "post" | "courier" | "freight" | "pickup";

export function days(carrier: Carrier): number {
  switch (carrier) {
    case "post":
      return 4;
    case "courier":
      return 1;
    case "freight":
      return 10;
    case "pickup":
      return 0;
  }
}

export function cost(carrier: Carrier, kilos: number): number {
  switch (carrier) {
    case "post":
      return 3 + kilos;
    case "courier":
      return 9 + 2 * kilos;
    case "freight":
      return Math.max(40, kilos / 2);
    case "pickup":
      return 0;
  }
}
