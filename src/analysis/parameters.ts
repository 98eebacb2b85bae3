// Where an argument arrives, going by the name of what is called.
import { lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { unwrap } from "../syntax/nodes";
import type { Context } from "./context";
import type { Files } from "./mentions";
import { isInProgram } from "./modules";
import { identifiersIn, withoutAlias } from "./references";

function functionNamedBy(name: ts.Identifier): ts.SignatureDeclaration | undefined {
  const { parent } = name;
  if ((parent as ts.NamedDeclaration).name !== name) return undefined;
  const holdsValue =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyDeclaration(parent);
  const value = holdsValue ? parent.initializer && unwrap(parent.initializer) : parent;
  if (value && ts.isClassLike(value)) return value.members.find(ts.isConstructorDeclaration);
  return value && ts.isFunctionLike(value) ? value : undefined;
}

const functionsAmong = memoize((names: readonly ts.Identifier[]): ts.SignatureDeclaration[] =>
  names.flatMap((name) => functionNamedBy(name) ?? []),
);

function functionsIn(file: ts.SourceFile, name: string): ts.SignatureDeclaration[] {
  const names = identifiersIn(file).get(name);
  return names ? functionsAmong(names) : [];
}

const functionsByName = memoize<Files, Map<string, ts.SignatureDeclaration[]>>(() => new Map());

/** A test suite asks about `expect` for each of its thousands of calls. */
function functionsInProject(files: Files, name: string): ts.SignatureDeclaration[] {
  const known = functionsByName(files);
  const functions =
    known.get(name) ?? files.filesMentioning(name).flatMap((file) => functionsIn(file, name));
  known.set(name, functions);
  return functions;
}

/** `pool.run`, where another file declares it. A search for so common a name would read most of the project. */
function methodsElsewhere(context: Context, callee: ts.Expression): ts.SignatureDeclaration[] {
  const file = callee.getSourceFile();
  const symbol = isInProgram(context, file) && context.checker.getSymbolAtLocation(unwrap(callee));
  const declarations = (symbol && withoutAlias(context, symbol).declarations) || [];
  return declarations.flatMap((each) => {
    const [home, name] = [each.getSourceFile(), ts.getNameOfDeclaration(each)];
    return home === file || home.isDeclarationFile || !name
      ? []
      : functionsIn(home, name.getText());
  });
}

/** The parameters that an argument may arrive in: those of the project's functions of that name. */
export function parametersFor(
  context: Context,
  callee: ts.Expression,
  index: number,
): ts.ParameterDeclaration[] {
  const name = lastName(callee);
  if (!name) return [];
  const functions = ts.isIdentifier(callee)
    ? functionsInProject(context, name)
    : [...functionsIn(callee.getSourceFile(), name), ...methodsElsewhere(context, callee)];
  return functions.flatMap(({ parameters }) => parameters[index] ?? []);
}
