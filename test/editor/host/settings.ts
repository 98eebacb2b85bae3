import assert from "node:assert/strict";
import * as vscode from "vscode";
import { ALIASED_COLOUR_ENUM, COLOUR_ENUM, TSCONFIG, USES_COLOUR } from "../support/samples";
import { CLOSED, OPEN_LINE, OPEN_RECORD, openChain } from "../support/samples";
import { AVAILABLE, DUPLICATE, REPEATED, UNION } from "../support/samples";
import { until } from "../support/until";
import { actionsAt, codeOf, diagnostics, diagnosticWhere, extension, open } from "./editor";
import {
  currentDiagnostics,
  openChainFile,
  quickFix,
  replaceText,
  uriOf,
  withSetting,
  write,
} from "./editor";
import { test } from "./runner";

const hasRule = (rule: string) => (diagnostic: vscode.Diagnostic) =>
  codeOf(diagnostic).value === rule;

for (const [key, value] of [
  ["enable", false],
  ["minBranches", 5],
  ["exclude", ["silenced/**"]],
  ["rules.prefer-lookup-table", false],
] as const) {
  test(`the setting ${key} takes effect without a reload`, async () => {
    const document = await openChainFile(`app/silenced/${key}.ts`, CLOSED);
    await withSetting(`dispatchify.${key}`, value, () => diagnostics(document, 0));
    await diagnostics(document, 1);
  });
}

for (const [rule, text] of [
  ["prefer-strategy-map", AVAILABLE],
  ["repeated-dispatch", REPEATED],
  ["duplicate-key", DUPLICATE],
] as const) {
  test(`the setting for ${rule} switches it off`, async () => {
    const document = await open(`app/switches/${rule}.ts`, text);
    await diagnosticWhere(document, hasRule(rule));
    await withSetting(`dispatchify.rules.${rule}`, false, () =>
      until("its diagnostic is gone", () => !currentDiagnostics(document).some(hasRule(rule))),
    );
  });
}

test("a union switch is recommended only once minUnionBranches is given", async () => {
  const { Hint, Information } = vscode.DiagnosticSeverity;
  const document = await open("app/union.ts", UNION);
  await diagnosticWhere(document, ({ severity }) => severity === Hint);
  await withSetting("dispatchify.minUnionBranches", 8, () =>
    diagnosticWhere(document, ({ severity }) => severity === Information),
  );
});

test("the severity is a setting", async () => {
  const document = await openChainFile("app/severity.ts", CLOSED);
  await withSetting("dispatchify.severity", "warning", () =>
    diagnosticWhere(document, ({ severity }) => severity === vscode.DiagnosticSeverity.Warning),
  );
});

test("the table style decides the preferred fix", async () => {
  const document = await openChainFile("app/style.ts", openChain());
  await withSetting("dispatchify.tableStyle", "object", async () => {
    await until("the preferred fix makes an object", async () => {
      const fix = (await actionsAt(document, OPEN_LINE, "quickfix")).find((a) => a.isPreferred);
      return fix?.edit?.get(document.uri).some(({ newText }) => OPEN_RECORD.test(newText));
    });
    await quickFix(document, OPEN_LINE);
  });
  assert.match(document.getText(), OPEN_RECORD);
});

test("a project's configuration wins over the settings, and is followed as it changes", async () => {
  const document = await openChainFile("app/configured/price.ts", openChain(4));
  await withSetting("dispatchify.minBranches", 9, async () => {
    await diagnostics(document, 0);
    await write("app/configured/dispatchify.json", "{}");
    await diagnostics(document, 1);
  });
  await write("app/configured/dispatchify.json", '{ "minBranches": 5 }');
  await diagnostics(document, 0);
  await vscode.workspace.fs.delete(uriOf("app/configured/dispatchify.json"));
  await diagnostics(document, 1);
});

test("dispatchify.json is checked against the schema", async () => {
  const { uri } = await open("app/schema/dispatchify.json", '// ours\n{ "minBranches": "4" }');
  const problems = await until("the value is flagged", () => {
    const found = vscode.languages.getDiagnostics(uri);
    return found.some(({ message }) => /integer|number/.test(message)) && found;
  });
  assert.ok(
    problems.every(({ range }) => range.start.line === 1),
    "comments are allowed",
  );
  await vscode.workspace.fs.delete(uri);
});

test("a change to an imported enum is followed, on disk and unsaved", async () => {
  await write("app/enums/colour.ts", COLOUR_ENUM);
  const document = await openChainFile("app/enums/hex.ts", USES_COLOUR);
  await write("app/enums/colour.ts", ALIASED_COLOUR_ENUM);
  await diagnosticWhere(document, hasRule("duplicate-key"));
  await replaceText(await open("app/enums/colour.ts"), COLOUR_ENUM);
  await diagnosticWhere(document, hasRule("prefer-lookup-table"));
});

test("a change to tsconfig is followed", async () => {
  const tsconfig = (target: string): string =>
    TSCONFIG.replace('"strict"', `"paths": { "#colour": ["./${target}.ts"] }, "strict"`);
  await write("app/paths/plain.ts", COLOUR_ENUM);
  await write("app/paths/aliased.ts", ALIASED_COLOUR_ENUM);
  await write("app/paths/tsconfig.json", tsconfig("plain"));
  const document = await open("app/paths/hex.ts", USES_COLOUR.replace("./colour", "#colour"));
  await diagnosticWhere(document, hasRule("prefer-lookup-table"));
  await write("app/paths/tsconfig.json", tsconfig("aliased"));
  await diagnosticWhere(document, hasRule("duplicate-key"));
});

test("every setting has a description and a default", () => {
  const { contributes } = extension().packageJSON as {
    contributes: { configuration: { properties: Record<string, { markdownDescription: string }> } };
  };
  for (const [key, setting] of Object.entries(contributes.configuration.properties)) {
    assert.ok(setting.markdownDescription, key);
    assert.notEqual(vscode.workspace.getConfiguration().inspect(key)?.defaultValue, undefined, key);
  }
});
