import { expect, test } from "vitest";
import { globMatcher } from "../../src/workspace/config/globs";

test.each([
  ["app/(admin)", "app/(admin)/a.ts", "app/admin/a.ts"],
  ["(admin)", "app/(admin)/a.ts", "app/admin/a.ts"],
  ["app/(..)(..)photo/*.ts", "app/(..)(..)photo/a.ts", "app/abcdphoto/a.ts"],
  ["app/\\(admin\\)", "app/(admin)/a.ts", "app/admin/a.ts"],
  ["{(a),(b)}/*.ts", "(b)/x.ts", "b/x.ts"],
  ["a (1).ts", "a (1).ts", "a 1.ts"],
  ["app/[id]", "app/[id]/a.ts", "app/id/a.ts"],
  ["app/[...slug]", "app/[...slug]/a.ts", "app/s/a.ts"],
  ["app/[[...slug]]", "app/[[...slug]]/a.ts", "app/s/a.ts"],
  ["*.(ts|js)", "a.js", "a.tsx"],
  ["*.@(ts|js)", "a.js", "a.tsx"],
  ["*.?(c)js", "a.cjs", "a.mjs"],
  ["src\\**\\*.ts", "src/x/a.ts", "lib/a.ts"],
  [".\\app\\(admin)\\", "app/(admin)/a.ts", "app/admin/a.ts"],
])("%s matches %s and not %s", (glob, inside, outside) => {
  const matches = globMatcher([glob], "/project");
  expect([inside, outside].map((name) => matches(`/project/${name}`))).toEqual([true, false]);
});
