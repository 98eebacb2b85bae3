// Modules that a file names in a text, which gets to `require` by way of other code.
import { isAccess, isCallee, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { walk } from "../syntax/nodes";
import { folderRequiredBy, requiresData, runsAtLoad } from "./folder-loaders";
import { identifiersIn, isReference } from "./references";

/** `require.main.require`, `module.require`, or a wrapper such as `rootRequire`. */
const OTHER_REQUIRE = /(\.require|[a-z_]Require|\brequire(?!Actual|Mock)[A-Z]\w*)$/;
const MENTIONS_OTHER_REQUIRE = /(\.require|[a-z_]Require|\brequire[A-Z]\w*)\(/;

/** As in `paths.map(require)`, `const load = require` and `const load = createRequire(…)`, it may be called under any name. */
function renamesRequire(file: ts.SourceFile): boolean {
  const isHandedOn = (name: ts.Identifier): boolean =>
    isReference(name) &&
    !isCallee(name) &&
    !ts.isTypeOfExpression(name.parent) &&
    !(isAccess(name.parent) && memberName(name.parent) !== "bind");
  const makesOther = (name: ts.Identifier): boolean => {
    const callee = ts.isPropertyAccessExpression(name.parent) ? name.parent : name;
    const holder = callee.parent.parent as ts.NamedDeclaration;
    return isCallee(callee) && holder.name?.getText() !== "require";
  };
  const names = identifiersIn(file);
  return !!(names.get("require")?.some(isHandedOn) || names.get("createRequire")?.some(makesOther));
}

const mentionsRequire = memoize(({ text }: ts.SourceFile): boolean =>
  /[rR]equire\w*[()]|[=:]\s*require\b/.test(text),
);

/**
 * A text with a slash. A word such as "server" may stand for much of the project, so it counts only where it is
 * joined to a path, and the file requires while it loads. The texts of plain imports are followed exactly.
 */
function mayBePath(
  { text, parent }: ts.StringLiteralLike | ts.TemplateLiteralLikeNode,
  requiresAtLoad: boolean,
): boolean {
  if (ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) return false;
  const callee = ts.isCallExpression(parent) ? parent.expression.getText() : "";
  if (callee === "require" || callee === "import") return false;
  return text.includes("/") || (/\b(join|resolve)$/.test(callee) && requiresAtLoad);
}

function isUnknown(specifier: ts.Expression): boolean {
  return !requiresData(specifier) && !folderRequiredBy(specifier);
}

/** `computed` are what the file gives to `require`, besides plain texts. */
export function pathsRequiredIndirectly(
  file: ts.SourceFile,
  computed: readonly ts.Expression[],
): string[] {
  if (computed.length === 0 && !mentionsRequire(file)) return [];
  const unknown = computed.filter(isUnknown);
  const mayRequireAny = unknown.length > 0 || renamesRequire(file);
  const requiresAtLoad = unknown.some((each) => runsAtLoad(each));
  if (!mayRequireAny && !MENTIONS_OTHER_REQUIRE.test(file.text)) return [];
  const paths = new Set<string>();
  walk(file, (node) => {
    if (!ts.isStringLiteralLike(node) && !ts.isTemplateLiteralToken(node)) return;
    const { parent } = node;
    const isRequired =
      ts.isCallExpression(parent) && OTHER_REQUIRE.test(parent.expression.getText());
    if (isRequired || (mayRequireAny && mayBePath(node, requiresAtLoad))) paths.add(node.text);
  });
  return [...paths];
}

/** Whether the file requires, while it loads, names that may stand in a JSON file that it reads. */
export function requiresNamesFromData(
  file: ts.SourceFile,
  computed: readonly ts.Expression[],
): boolean {
  return (
    computed.some((each) => isUnknown(each) && runsAtLoad(each)) && /\.json["'`]/.test(file.text)
  );
}
