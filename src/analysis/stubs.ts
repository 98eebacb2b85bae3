// What tests replace by name, after the module that uses it has loaded.
import { isAccess, isPath, lastName, memberName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { indexOfNodes } from "../syntax/node-index";
import { findNode, unwrap, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { isLoadedName, specifiersThroughBarrels } from "./mentions";
import { endOf } from "./modules";
import { identifiersIn, isWrite } from "./references";
import { mayBe, textsOf, UNKNOWN } from "./spelled-texts";

/** As in `spyOn(api, "save")`. */
const STUBS_MEMBER =
  /spy|stub|mock|fake|patch|^(replace\w*|method|getter|property|define(Property)?|set|wrap)$/i;
/** As in `vi.stubGlobal("fetch", …)` and `sinon.mock(api).expects("save")`. */
const STUBS_NAME = /^(stubGlobal|expects|__set__|__with__|__Rewire__)$/;
/** These write only the member that they are given the name of. What else takes a text may write any. */
const STUBS_ONE_MEMBER = /^(spyOn|spy|stub|replaceProperty|method|getter|defineProperty|set)$/;
const MOCKS = /\b(vi|jest)\.(mock|doMock|mocked|requireMock)\(/;
const REWIRES = ["__set__", "__with__", "__Rewire__"];
const GLOBAL_OBJECT = /^(globalThis|global|window|self)$/;

/** Whether it is the name of an `import * as`, or a variable that was set to one. */
function isModule(expression: ts.Expression): boolean {
  const declarationsOf = (node: ts.Expression): ts.Node[] =>
    (ts.isIdentifier(node) ? (identifiersIn(node.getSourceFile()).get(node.text) ?? []) : [])
      .filter((name) => (name.parent as ts.NamedDeclaration).name === name)
      .map(({ parent }) => parent);
  return declarationsOf(unwrap(expression))
    .flatMap((each) =>
      ts.isVariableDeclaration(each) && each.initializer
        ? declarationsOf(unwrap(each.initializer))
        : each,
    )
    .some(ts.isNamespaceImport);
}

/** The name of the member that the call replaces, if it is a stub. */
export function nameStubbedBy(call: ts.CallExpression): string | undefined {
  const callee = lastName(call.expression) ?? "";
  const [first, second] = call.arguments;
  if (!first || ts.isRegularExpressionLiteral(first)) return undefined;
  if (ts.isStringLiteralLike(first)) return STUBS_NAME.test(callee) ? first.text : undefined;
  // Whatever is given a module and the name of an export may replace it.
  const isStub =
    second && ts.isStringLiteralLike(second) && (STUBS_MEMBER.test(callee) || isModule(first));
  const definesExport = lastName(first) === "exports";
  return isStub && !definesExport ? second.text : undefined;
}

export function stubsOneMember(call: ts.CallExpression): boolean {
  return STUBS_ONE_MEMBER.test(lastName(call.expression) ?? "");
}

const hasMocks = memoize(({ text }: ts.SourceFile): boolean => MOCKS.test(text));

/** As in `api.save = jest.fn()`, where `api` is a module or the global object. */
function nameAssignedBy(access: ts.AccessExpression): string | undefined {
  if (!isWrite(access)) return undefined;
  const root = rootOf(access.expression);
  // A test reaches a module in many ways, as by `vi.mocked(limits)` or an alias with another type.
  if (hasMocks(access.getSourceFile())) return memberName(access);
  const isShared = ts.isIdentifier(root)
    ? GLOBAL_OBJECT.test(root.text) || isLoadedName(root) || isModule(root)
    : ts.isCallExpression(root) && lastName(root.expression) === "require";
  return isShared ? memberName(access) : undefined;
}

const namesStubbedIn = memoize((file: ts.SourceFile) => {
  const { calls, accesses } = indexOfNodes(file);
  return new Set([...calls.map(nameStubbedBy), ...accesses.map(nameAssignedBy)]);
});

const STUBS_ANY =
  /(^|\.)(spyOn\w*|spy|stub|replaceProperty|mock\.(method|getter)|(sinon|sandbox|td)\.replace\w*)$/;

/** The names that the file gives to stubs in another way than as literals. */
const computedStubsIn = memoize((file: ts.SourceFile): ts.Expression[] => {
  const names: ts.Expression[] = [];
  if (!/spy|stub|replace|mock|expects/.test(file.text)) return names;
  for (const node of indexOfNodes(file).calls) {
    if (!isPath(node.expression)) continue;
    const callee = lastName(node.expression) ?? "";
    const [first, second] = node.arguments;
    const name = /^(stubGlobal|expects)$/.test(callee)
      ? first
      : STUBS_ANY.test(node.expression.getText()) && second;
    if (name && !ts.isStringLiteralLike(name)) names.push(name);
  }
  return names;
});

function findStubbers(context: Context, name: string): ts.SourceFile[] {
  // Each file that is found gets parsed, and far more hold the name than one of these.
  const spellings = [`"${name}"`, `'${name}'`, `\`${name}\``, `.${name} =`, `.${name}=`];
  const files = new Set(spellings.flatMap((spelling) => context.filesMentioning(spelling)));
  // However a file gets hold of a module, a stub by a computed name may take a name that it spells.
  const mayName = (computed: ts.Expression): boolean =>
    textsOf(context, computed).some((text) => mayBe(text, name));
  return [...files].filter(
    (file) => namesStubbedIn(file).has(name) || computedStubsIn(file).some(mayName),
  );
}

const stubbersIn = memoize<ts.Program, Map<string, ts.SourceFile[]>>(() => new Map());

/** `(module) => vi.spyOn(module, "default")` may be given any module. */
const stubsGivenDefault = memoize((file: ts.SourceFile): boolean => {
  const isGiven = (holder: ts.Expression | undefined): boolean =>
    !!holder &&
    ts.isIdentifier(holder) &&
    !!identifiersIn(file)
      .get(holder.text)
      ?.some(({ parent }) => ts.isParameter(parent));
  const stubs = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    nameStubbedBy(node) === "default" &&
    // Bundles define a `default` on each module that they wrap.
    lastName(node.expression) !== "defineProperty" &&
    isGiven(node.arguments[0] && unwrap(node.arguments[0]));
  return !!findNode([file], stubs);
});

/**
 * Whether any file replaces a global or an export of this name. For `default`, it has to be that of
 * `home`, which a package's name in `specifier` may also stand for.
 */
export function isStubbed(
  context: Context,
  name: string,
  home: ts.SourceFile,
  specifier = ".",
): boolean {
  const known = stubbersIn(context.program);
  const stubbers = known.get(name) ?? findStubbers(context, name);
  known.set(name, stubbers);
  if (name !== "default" || home.isDeclarationFile) return stubbers.length > 0;
  return stubbers.some(
    (file) =>
      stubsGivenDefault(file) ||
      (!specifier.startsWith(".") && file.text.includes(specifier)) ||
      specifiersThroughBarrels(context, home).some((each) => each.getSourceFile() === file),
  );
}

/** The first argument of each call such as `__set__`. */
const rewiredIn = memoize((file: ts.SourceFile): ts.Expression[] =>
  REWIRES.flatMap((word) => identifiersIn(file).get(word) ?? []).flatMap((name) => {
    const { parent } = isAccess(name.parent) ? name.parent : name;
    return (ts.isCallExpression(parent) && parent.arguments[0]) || [];
  }),
);

/** Whether a test replaces a module's private name, as with `rewire("./mail").__set__("send", …)`. */
export function isRewired(context: Context, name: string): boolean {
  const namesGiven = (argument: ts.Expression): string[] =>
    ts.isObjectLiteralExpression(argument)
      ? argument.properties.map(({ name: key }) =>
          key && !ts.isComputedPropertyName(key) ? key.text : UNKNOWN,
        )
      : textsOf(context, argument);
  const module = endOf(context.file.fileName);
  // Rewire also takes a member's path, as in `"config.port"`.
  const mayName = (text: string, file: ts.SourceFile): boolean =>
    mayBe(text.replace(/[.[].*/, ""), name) && (text !== UNKNOWN || file.text.includes(module));
  return REWIRES.flatMap((word) => context.filesMentioning(word)).some((file) =>
    rewiredIn(file)
      .flatMap(namesGiven)
      .some((text) => mayName(text, file)),
  );
}

const REPLACES_MEMBERS =
  /^(assign\w*|merge\w*|deepMerge|extend|defaults\w*|mixin|defineProperties|\$patch|overrides?)$/i;

/** `merge`, for what is imported as `{ merge as update }` or from "lodash/merge". */
function importedNameOf(callee: ts.Expression): string {
  const names = ts.isIdentifier(callee) && identifiersIn(callee.getSourceFile()).get(callee.text);
  const binding = (names || [])
    .map(({ parent }) => parent)
    .find((each) => ts.isImportSpecifier(each) || ts.isImportClause(each));
  if (binding && ts.isImportSpecifier(binding)) return binding.propertyName?.text ?? "";
  return /(\w+)(\.js)?["']$/.exec(binding?.parent.moduleSpecifier.getText() ?? "")?.[1] ?? "";
}

/** `Object.assign(api, all)`, `api[name] = …` and `spyOn(api, name)` may replace any member. */
export function replacesAnyMember(holder: ts.Node): boolean {
  const whole = withWrappers(holder);
  const { parent } = whole;
  if (ts.isElementAccessExpression(parent) && parent.expression === whole)
    return memberName(parent) === undefined && isWrite(parent);
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== whole) return false;
  const callee = lastName(parent.expression) ?? "";
  const [, member] = parent.arguments;
  const isStub = /^(spyOn\w*|spy|stub|mock|mockObject|replace\w*|method|set|defineProperty)$/.test(
    callee,
  );
  const merges = [callee, importedNameOf(parent.expression)].some((name) =>
    REPLACES_MEMBERS.test(name),
  );
  return merges || (isStub && !(member && ts.isStringLiteralLike(member)));
}
