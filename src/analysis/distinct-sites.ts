// Code that a framework knows by where it is written, so that branches cannot share one copy of it.
import { isCapitalized, isTagName, lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode } from "../syntax/nodes";
import { hasScopedStyle } from "./compiled-in-place";
import type { Context } from "./context";
import { isQwik, isSolid, isVue, usesTool } from "./frameworks";
import { declarationOf, symbolOf } from "./references";

/** The name that something had before an import or a variable gave it another. */
function firstNameOf(context: Context, node: ts.Expression): string {
  const declaration = ts.isIdentifier(node) ? declarationOf(symbolOf(context, node)) : undefined;
  const { propertyName, initializer } = (declaration ?? {}) as Partial<ts.BindingElement>;
  return propertyName?.getText() ?? lastName(initializer ?? node) ?? lastName(node) ?? "";
}

function isNamed(context: Context, node: ts.Expression, pattern: RegExp): boolean {
  return pattern.test(lastName(node) ?? "") || pattern.test(firstNameOf(context, node));
}

/** A tag can tell its templates apart. Lit makes new elements for another, and keeps those of the same one, with their state. */
export function holdsTaggedTemplate(nodes: readonly ts.Node[]): boolean {
  const isKnownBySite = (node: ts.Node): boolean =>
    ts.isTaggedTemplateExpression(node) && node.tag.getText() !== "String.raw";
  return !!findNode(nodes, isKnownBySite);
}

const HOISTS_STYLED_TAGS = /styled-components|twin\.macro/;

/** `<Icon css="…" />` is compiled to a `styled(Icon)` at the top level, which sees no local name. */
function isHoistedTag(context: Context, node: ts.Node): boolean {
  const { parent } = node;
  return (
    isTagName(node) &&
    ts.isJsxOpeningLikeElement(parent) &&
    parent.attributes.properties.some(({ name }) => /^(css|tw)$/.test(name?.getText() ?? "")) &&
    usesTool(context, HOISTS_STYLED_TAGS)
  );
}

/** Under another name, Vue would hand the children of a `Fragment` over as slots, and show none. */
function isBuiltInTag(context: Context, node: ts.Node): boolean {
  return (
    isTagName(node) &&
    isNamed(context, node as ts.Expression, /^_?(Fragment|KeepAlive|Slot)$/) &&
    (isVue(context) || isQwik(context))
  );
}

/** styled-jsx gives its class to a component that a local variable holds, and not to an imported one. */
function isScopedTag(_context: Context, node: ts.Node): boolean {
  return isTagName(node) && hasScopedStyle(node);
}

/** Solid writes a literal into an element's markup, and sets a variable as its property. */
function isStaticAttribute(context: Context, node: ts.Node): boolean {
  if (!ts.isJsxAttribute(node)) return false;
  const { tagName } = node.parent.parent;
  return ts.isIdentifier(tagName) && !isCapitalized(tagName.text) && isSolid(context);
}

/** Qwik moves what a `$` marks to a file of its own, and has to serialise the variables that it uses. */
function isExtracted(context: Context, node: ts.Node): boolean {
  const name = ts.isJsxAttribute(node)
    ? node.name.getText()
    : ts.isCallExpression(node) && lastName(node.expression);
  return !!name && name.endsWith("$") && isQwik(context);
}

/** Whether a variable in or in place of `node` would be compiled to something else than its value. */
export function isKnownAsWritten(context: Context, node: ts.Node): boolean {
  return [isHoistedTag, isBuiltInTag, isScopedTag, isStaticAttribute, isExtracted].some((test) =>
    test(context, node),
  );
}
