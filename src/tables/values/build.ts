// The entries of a table of values.
import type { Difference } from "../../analysis/differences";
import type { Arm, Chain } from "../../chains/chain";
import type { Expression, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { firstFree } from "../../code/names/names";
import { keyWords, type Words } from "../../code/names/words";
import { isNamedType, typeCode } from "../../code/types/type-code";
import { soleItem } from "../../syntax/collections";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { lineCount } from "../../syntax/lines";
import { unparenthesize } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import type { PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import type { Site } from "../lookup/lookup";
import type { Values } from "../plan";
import { commentsInTemplate } from "./inner-comments";
import { entryNamesFor, nounOfValues } from "./nouns";
import { TemplateCode } from "./template-code";

function fieldNames({ differences }: Values): string[] {
  const fields: string[] = [];
  for (const { name, values } of differences) {
    const unnamed = values.every(ts.isStringLiteralLike) ? "text" : "value";
    // A field may be called `class` or `package`, which no variable can.
    const isOwn = name && /^[a-z]\w*$/i.test(name) && !fields.includes(name);
    fields.push(
      isOwn ? name : firstFree([name ?? unnamed, unnamed], (each) => !fields.includes(each)),
    );
  }
  return fields;
}

/** A flat object that was spread over lines, so that each entry can have one. */
function compactObject(
  { context, slicer }: TableScope,
  value: ts.Expression,
): Expression | undefined {
  const { file } = context;
  if (!ts.isObjectLiteralExpression(value) || lineCount(file, spanOf(value)) === 1)
    return undefined;
  const fields = value.properties.flatMap((each) =>
    ts.isPropertyAssignment(each) &&
    ts.isIdentifier(each.name) &&
    each.name.text !== each.initializer.getText()
      ? [[each.name.text, each.initializer] as const]
      : [],
  );
  const isPlain =
    fields.length === value.properties.length && commentsIn(file, spanOf(value)).length === 0;
  return isPlain
    ? js.object(fields.map(([name, each]) => [name, slicer.expression(each)]))
    : undefined;
}

function entryType(scope: TableScope, chain: Chain, values: Values, noun: Words): TypeCode {
  const { types, declarations, plan } = scope;
  const names = fieldNames(values);
  const fields = values.differences.map(({ type, places }, index) => ({
    name: names[index] ?? "",
    type: types.spell(type, chain.node, places[0] ?? chain.subject),
  }));
  const longer = [...keyWords(chain.subject), ...noun];
  const only = soleItem(fields);
  if (only) return declarations.shortened(only.type, [noun, longer]);
  // The interface of the classes will list these fields.
  if (plan.entryForm === "class" && plan.sites.length === 1) return typeCode.object(fields);
  return declarations.objectType([[...noun, "entry"], longer], fields);
}

export function valuesCode(scope: TableScope, site: Site, values: Values): PayloadCode {
  const { chain } = site.dispatch;
  const { arms, differences } = values;
  const only = soleItem(differences);
  const noun = nounOfValues(scope.context, site.dispatch, values);
  const fields = fieldNames(values);
  scope.slicer.omit(commentsInTemplate(chain.file, values).own);
  const indexes = new Map(arms.map((arm, index) => [arm, index]));
  const valueIn = (arm: Arm, difference: Difference): Expression => {
    const value = difference.values[indexes.get(arm) ?? 0];
    if (!value) return js.undefined;
    if (difference.isMemberName) return js.string(value.getText());
    const bare = commentsIn(chain.file, spanOf(value))[0] ? value : unparenthesize(value);
    return compactObject(scope, bare) ?? scope.slicer.expression(bare);
  };
  const type = scope.context.isChecked ? entryType(scope, chain, values, noun.words) : undefined;
  // A linter takes a variable `Icon` to hide the type `Icon`.
  const entryNames = entryNamesFor(chain, only, noun).filter((name) => !isNamedType(type, name));
  return {
    site,
    noun,
    type,
    entryNames,
    entryFor: (arm) =>
      only
        ? valueIn(arm, only)
        : js.object(differences.map((each, index) => [fields[index] ?? "", valueIn(arm, each)])),
    hitCode: (_entry, assign) =>
      new TemplateCode(
        scope,
        site,
        values,
        { entry: entryNames, fields: only ? undefined : fields },
        assign,
      ),
  };
}
