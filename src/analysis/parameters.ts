// Where an argument arrives, going by the name of what is called.
import { lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { unwrap } from "../syntax/nodes";
import type { Files } from "./mentions";
import { identifiersIn } from "./references";

function functionNamedBy(name: ts.Identifier): ts.SignatureDeclaration | undefined {
  const { parent } = name;
  if ((parent as ts.NamedDeclaration).name !== name) return undefined;
  const holdsValue = ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent);
  const value = holdsValue ? parent.initializer && unwrap(parent.initializer) : parent;
  if (value && ts.isClassLike(value)) return value.members.find(ts.isConstructorDeclaration);
  return value && ts.isFunctionLike(value) ? value : undefined;
}

/** The parameters that an argument may arrive in: those of the project's functions of that name. */
export function parametersFor(
  files: Files,
  callee: ts.Expression,
  index: number,
): ts.ParameterDeclaration[] {
  const name = lastName(callee);
  if (!name) return [];
  return (ts.isIdentifier(callee) ? files.filesMentioning(name) : [callee.getSourceFile()])
    .flatMap((file) => identifiersIn(file).get(name) ?? [])
    .flatMap((each) => functionNamedBy(each)?.parameters[index] ?? []);
}
