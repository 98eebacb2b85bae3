import { expect, test } from "vitest";
import { digestOf, withoutLinks } from "../../src/server/text";

test("quoted code does not become a link in a notification", () => {
  expect(withoutLinks('"[run](command:workbench.action.quit)"')).toBe(
    '"[run] (command:workbench.action.quit)"',
  );
  expect(withoutLinks("handlers[kind](value)")).toBe("handlers[kind](value)");
});

test("a digest tells texts apart by anything but their line ends", () => {
  expect(digestOf("a\r\nb\n")).toBe(digestOf("a\nb\n"));
  expect(digestOf("a\nb\n")).not.toBe(digestOf("a\nb \n"));
});
