// Code that a framework knows by where it is written, so that branches cannot share one copy of it.
import { isTagName, lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode } from "../syntax/nodes";
import type { Context } from "./context";

const RENDERING_TAG = /^(html|svg|mathml)$/;
const HOISTS_STYLED_TAGS = /styled-components|twin\.macro/;

/** Lit makes new elements for another template, and keeps those of the same one, with their state. */
export function holdsRenderedTemplate(nodes: readonly ts.Node[]): boolean {
  const renders = (node: ts.Node): boolean =>
    ts.isTaggedTemplateExpression(node) && RENDERING_TAG.test(lastName(node.tag) ?? "");
  return !!findNode(nodes, renders);
}

/** `<Icon css="…" />` is compiled to a `styled(Icon)` at the top level, which sees no local name. */
export function isHoistedTag({ declaredPackages = [], file }: Context, node: ts.Node): boolean {
  const { parent } = node;
  return (
    isTagName(node) &&
    ts.isJsxOpeningLikeElement(parent) &&
    parent.attributes.properties.some(({ name }) => /^(css|tw)$/.test(name?.getText() ?? "")) &&
    [...declaredPackages, file.text].some((text) => HOISTS_STYLED_TAGS.test(text))
  );
}
