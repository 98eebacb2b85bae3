// What a table is called.
import type { Chain } from "../../chains/chain";
import {
  isVague,
  keyWords,
  purposeWords,
  situationWords,
  wordsOf,
  type Words,
} from "../../code/names/words";
import { lastName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { withParentheses } from "../../syntax/nodes";
import type { Dispatch } from "../plan";
import type { PayloadCode } from "./parts";

/** The name that a ternary's value is given. */
function nameOfTernary({ node }: Chain): string | undefined {
  if (!ts.isConditionalExpression(node)) return undefined;
  const { parent } = withParentheses(node);
  if (ts.isBinaryExpression(parent)) return lastName(parent.left);
  const holder = ts.isJsxExpression(parent) ? parent.parent : parent;
  const isNamed =
    ts.isVariableDeclaration(holder) ||
    ts.isPropertyAssignment(holder) ||
    ts.isJsxAttribute(holder);
  return isNamed && ts.isIdentifier(holder.name) ? holder.name.text : undefined;
}

/** What a table's values are: named after where they go, or else after the function. */
export function nounOf(chain: Chain, destination: string | undefined, otherwise: string): Words {
  const key = keyWords(chain.subject);
  const own = [destination, nameOfTernary(chain)].find((name) => !isVague(name));
  const choices = [wordsOf(own), purposeWords(chain.node, key), wordsOf(destination)];
  return (
    choices.find((words) => words.join().length > 1 && words.join() !== key.join()) ?? [otherwise]
  );
}

/** `label by status`, and longer names for when that one is taken. */
export function tableNames({ chain, second }: Dispatch, noun: Words): Words[] {
  const key = [
    ...keyWords(chain.subject),
    ...(second ? ["and", ...keyWords(second.domain.subject)] : []),
  ];
  const owner = ts.isPropertyAccessExpression(chain.subject)
    ? keyWords(chain.subject.expression)
    : [];
  const qualifier = situationWords(chain.node);
  const name = [...noun, "by", ...key];
  return [
    name,
    ...(qualifier[0] ? [[...qualifier, ...name]] : []),
    ...(owner.join() === "key" ? [] : [[...noun, "by", ...owner, ...key]]),
    [...purposeWords(chain.node, noun), ...name],
  ];
}

/** `PriceHandler`, or `PlanHandler` */
export function handlerTypeNames({ noun, site }: PayloadCode): Words[] {
  const topic = noun.filter((word) => !/^handler?$/.test(word));
  const key = keyWords(site.dispatch.chain.subject);
  return [...(topic[0] ? [topic] : []), key].map((words) => [...words, "handler"]);
}
