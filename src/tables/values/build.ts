// The entries of a table of values.
import type { Context } from "../../analysis/context";
import type { Difference } from "../../analysis/differences";
import type { Arm, Chain } from "../../chains/chain";
import type { Expression, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { firstFree } from "../../code/names/names";
import {
  camelCase,
  isVague,
  keyWords,
  pascalCase,
  wordsOf,
  type Words,
} from "../../code/names/words";
import { isCallee, isCapitalized, isTagName, lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { withWrappers } from "../../syntax/nodes";
import { nounOf } from "../build/nouns";
import type { Noun, PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import type { Site } from "../lookup/lookup";
import type { Dispatch, Values } from "../plan";
import { resultOfTemplate } from "./action";
import { TemplateCode } from "./template-code";

function fieldNames({ differences }: Values): string[] {
  const fields: string[] = [];
  for (const { name, values } of differences) {
    const unnamed = values.every(ts.isStringLiteralLike) ? "text" : "value";
    fields.push(firstFree([name ?? unnamed], (each) => !fields.includes(each)));
  }
  return fields;
}

function entryType(scope: TableScope, chain: Chain, values: Values, noun: Words): TypeCode {
  const { types, declarations } = scope;
  const names = fieldNames(values);
  const fields = values.differences.map(({ type, places }, index) => ({
    name: names[index] ?? "",
    type: types.spell(type, chain.node, places[0] ?? chain.subject),
  }));
  const longer = [...keyWords(chain.subject), ...noun];
  const only = soleItem(fields);
  return only
    ? declarations.shortened(only.type, [noun, longer])
    : declarations.objectType([[...noun, "entry"], longer], fields);
}

function nounOfValues(context: Context, dispatch: Dispatch, values: Values): Noun {
  const only = soleItem(values.differences);
  const target = resultOfTemplate(values)?.target;
  const destination = [only?.name, target && lastName(target)].find((name) => !isVague(name));
  const noun = nounOf(context, dispatch, {
    destination,
    type: only?.type,
    values: only?.values ?? [],
  });
  const [place] = only?.places ?? [];
  const isCalled = !!place && isCallee(place) && ts.isCallExpression(withWrappers(place).parent);
  if (isCalled && noun.agent) return { words: [noun.agent] };
  if (!noun.isVague) return noun;
  if (isCalled) return { words: ["handler"] };
  if (only) return only.name && isCapitalized(only.name) ? { words: wordsOf(only.name) } : noun;
  const names = values.differences.map(({ name }) => wordsOf(name));
  return {
    words: names.length === 2 ? [...(names[0] ?? []), "and", ...(names[1] ?? [])] : ["settings"],
  };
}

/** A class or a component gets a capital: `new Layer(…)`, `<Icon />`. */
function entryNamesFor(chain: Chain, only: Difference | undefined, noun: Words): string[] {
  const longer = [...keyWords(chain.subject), ...noun];
  const [place] = only?.places ?? [];
  if (place && isTagName(place)) return [noun, [...noun, "component"], longer].map(pascalCase);
  if (!place || !isCallee(place) || only?.isMemberName)
    return [noun, longer, ["mapped", ...noun], ["entry"]].map(camelCase);
  if (ts.isNewExpression(withWrappers(place).parent))
    return [[...noun, "class"], longer].map(pascalCase);
  const isAgent = /(er|or)$/.test(noun.at(-1) ?? "");
  return [isAgent ? noun : ["get", ...noun], [...noun, "fn"], ["handler"]].map(camelCase);
}

export function valuesCode(scope: TableScope, site: Site, values: Values): PayloadCode {
  const { chain } = site.dispatch;
  const { arms, differences } = values;
  const only = soleItem(differences);
  const noun = nounOfValues(scope.context, site.dispatch, values);
  const fields = fieldNames(values);
  const indexes = new Map(arms.map((arm, index) => [arm, index]));
  const valueIn = (arm: Arm, difference: Difference): Expression => {
    const value = difference.values[indexes.get(arm) ?? 0];
    if (!value) return js.undefined;
    return difference.isMemberName ? js.string(value.getText()) : scope.slicer.expression(value);
  };
  const entryNames = entryNamesFor(chain, only, noun.words);
  return {
    site,
    noun,
    type: scope.context.isChecked ? entryType(scope, chain, values, noun.words) : undefined,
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
