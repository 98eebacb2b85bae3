// The types of a table's values.
import { isShimType } from "../../analysis/component-shims";
import type { Context } from "../../analysis/context";
import { emitsDeclarations } from "../../analysis/declaration-emit";
import type { Difference } from "../../analysis/differences";
import { declarationAt } from "../../analysis/narrowed-paths";
import { declarationOf } from "../../analysis/references";
import { isPrimitive, isSameType, typeSource, type TypeSource } from "../../analysis/types";
import { firstFree } from "../../code/names/names";
import { isCallee, isPath, isTagName, lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { sameCode, withParentheses, withWrappers } from "../../syntax/nodes";
import type { Dispatch, TypeChoices, Values } from "../plan";
import { expectedTypeOf, typeOfValues } from "../value-types";
import type { Template } from "./template";

/** What each function or class asks for at `index`, if they all agree. */
function commonParameter(
  context: Context,
  signatures: readonly ts.Signature[],
  index: number,
): TypeSource | undefined {
  const symbols = signatures.map((signature) => signature.parameters[index]);
  const [type, ...others] = symbols.map(
    (symbol) => symbol && context.checker.getTypeOfSymbol(symbol),
  );
  const declaration = declarationOf(symbols[0]);
  const isPlain =
    declaration &&
    ts.isParameter(declaration) &&
    !declaration.dotDotDotToken &&
    !declaration.questionToken;
  const isGeneric = signatures.some(({ typeParameters }) => typeParameters?.length);
  const agree = type && others.every((other) => other && isSameType(other, type));
  return isPlain && !isGeneric && agree ? typeSource(context, type, declaration) : undefined;
}

/** `(points: number[]) => string`, or `new (depot: string) => Vehicle`, from how the template calls them. */
function signatureOfCallees(
  context: Context,
  { domain }: Dispatch,
  { places, values }: Difference,
  keepsNarrowTypes: boolean,
): TypeSource | undefined {
  const { checker } = context;
  const place = soleItem(places);
  const call = place && isCallee(place) ? withWrappers(place).parent : undefined;
  if (
    !call ||
    !ts.isCallOrNewExpression(call) ||
    call.typeArguments ||
    call.arguments?.some(ts.isSpreadElement)
  )
    return;
  const calls = values.map(
    (value) => withWrappers(value).parent as ts.CallExpression | ts.NewExpression,
  );
  const signatures = calls.flatMap((each) => checker.getResolvedSignature(each) ?? []);
  const names: string[] = [];
  const parameters = (call.arguments ?? []).map((argument, index) => {
    const own = lastName(argument);
    const declared = signatures[0]?.parameters[index]?.name;
    names.push(
      firstFree(
        [own ?? "", declared?.startsWith("__") ? "" : (declared ?? ""), "options"],
        (name) => !names.includes(name),
      ),
    );
    // In the first branch, the key is narrowed to that branch's own.
    const given = sameCode(argument, domain.subject)
      ? domain.type
      : checker.getTypeAtLocation(argument);
    const asGiven = isPath(argument)
      ? given
      : checker.getWidenedType(checker.getBaseTypeOfLiteralType(given));
    const choices = [
      typeSource(context, asGiven, declarationAt(context, argument)),
      commonParameter(context, signatures, index),
    ];
    return {
      name: names[index] ?? "",
      type: (isPath(argument) ? choices : choices.toReversed()).filter((each) => !!each),
    };
  });
  const results = calls.map((each) => checker.getTypeAtLocation(each));
  const isConstructor = ts.isNewExpression(call);
  const result = ts.isExpressionStatement(call.parent)
    ? [{ types: [checker.getVoidType()] }]
    : [
        ...(isConstructor ? commonBase(results) : []),
        ...typeOfValues(context, results, expectedTypeOf(context, call), keepsNarrowTypes),
      ];
  const expected = result.filter(({ annotation }) => annotation);
  return { types: [], signature: { isConstructor, parameters, result: [...expected, ...result] } };
}

/** The nearest class that all of them extend. */
function commonBase(instances: readonly ts.Type[]): TypeSource[] {
  const basesOf = (type: ts.Type): ts.Type[] => {
    const [base] = ((type as Partial<ts.TypeReference>).target ?? type).getBaseTypes() ?? [];
    return base ? [type, ...basesOf(base)] : [type];
  };
  const [first = [], ...others] = instances.map(basesOf);
  const base = first.find((type) => others.every((bases) => bases.includes(type)));
  return base ? [{ types: [base] }] : [];
}

/** `typeof First`, where every constant has the type of the first. */
function typeOfFirst(
  { checker, program }: Context,
  values: readonly ts.Expression[],
): TypeSource[] {
  const [first] = values;
  const type = first && ts.isIdentifier(first) && checker.getTypeAtLocation(first);
  const standsForAll =
    type &&
    !isPrimitive(type) &&
    !isShimType(program, type) &&
    values.every((each) => checker.isTypeAssignableTo(checker.getTypeAtLocation(each), type));
  return standsForAll ? [{ types: [type], sameAs: first }] : [];
}

/** `ComponentType<Props>`, for React's components that are plain functions of the same props. */
function typeOfComponents(
  { checker, declaredPackages }: Context,
  types: readonly ts.Type[],
): TypeSource[] {
  const signatures = types.flatMap((type) =>
    type.aliasSymbol ? [] : (soleItem(type.getCallSignatures()) ?? []),
  );
  const isPlain = ({ declaration, parameters, typeParameters }: ts.Signature): boolean =>
    !!declaration && "body" in declaration && parameters.length <= 1 && !typeParameters;
  if (signatures.filter(isPlain).length < types.length || !declaredPackages?.includes("react"))
    return [];
  const all = signatures.flatMap((each) =>
    each.parameters[0] ? each.getTypeParameterAtPosition(0) : [],
  );
  const [props] = all;
  const isShared = !props || all.every((each) => checker.isTypeAssignableTo(props, each));
  return isShared ? [{ types: [], component: { props } }] : [];
}

function isDeclaredFunction(type: ts.Type): boolean {
  return !!type.getSymbol()?.declarations?.some(ts.isFunctionDeclaration);
}

function typeOfDifference(
  context: Context,
  dispatch: Dispatch,
  difference: Difference,
  keepsNarrowTypes: boolean,
): TypeChoices {
  const { chain } = dispatch;
  const { checker } = context;
  const {
    values,
    places: [place],
  } = difference;
  if (!context.isChecked || !place) return [];
  if (difference.isMemberName)
    return [{ types: values.map((name) => checker.getStringLiteralType(name.getText())) }];
  const types = values.map((value) => checker.getTypeAtLocation(value));
  const hasOneName = types.every((type) => type === types[0]) && !!types[0]?.aliasSymbol;
  const signature =
    !hasOneName &&
    !keepsNarrowTypes &&
    signatureOfCallees(context, dispatch, difference, keepsNarrowTypes);
  if (signature) return [signature, ...typeOfFirst(context, values)];
  const components = isTagName(place) && !keepsNarrowTypes ? typeOfComponents(context, types) : [];
  if (components[0]) return [...components, ...typeOfFirst(context, values)];
  const { node } = chain;
  const isWhole =
    ts.isConditionalExpression(node) && chain.branches[0]?.expression === withParentheses(place);
  const expected = isTagName(place) ? undefined : expectedTypeOf(context, isWhole ? node : place);
  const written = typeOfValues(context, types, expected, keepsNarrowTypes);
  // A declaration file says `typeof f` for a declared function, where its signature is another text.
  const keepsName =
    keepsNarrowTypes && emitsDeclarations(context) && types.every(isDeclaredFunction);
  return keepsName
    ? [...typeOfFirst(context, values), ...written]
    : [...written, ...typeOfFirst(context, values)];
}

export function valuesOf(
  context: Context,
  dispatch: Dispatch,
  template: Template,
  keepsNarrowTypes: boolean,
): Values {
  const { arms, entryValues, fallbackValue } = template;
  const differences = template.differences.map((difference) => ({
    ...difference,
    type: typeOfDifference(context, dispatch, difference, keepsNarrowTypes),
  }));
  return { kind: "values", arms, differences, entryValues, fallbackValue };
}
