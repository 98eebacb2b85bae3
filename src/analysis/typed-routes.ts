// Frameworks that generate a page's types from what its route gives, so that the page imports nothing for it.
import { ts } from "../syntax/compiler";
import type { Context } from "./context";

const ROUTE_OF_SVELTEKIT = /\/\+(page|layout)(\.server)?\.[jt]s$/;
const ROUTES = {
  "@sveltejs/kit": ROUTE_OF_SVELTEKIT,
  nuxt: /\/server\/(api|routes)\//,
  astro: /\/src\/actions[/.]/,
};

export function isTypedRoute({ declaredPackages, file }: Context): boolean {
  return Object.entries(ROUTES).some(
    ([name, path]) => declaredPackages?.includes(name) && path.test(file.fileName),
  );
}

/** SvelteKit gives a page the type of this value, and not the one that is written for it. */
export function retypedValue(node: ts.Node): ts.Expression | undefined {
  const isLoader = ts.isVariableDeclaration(node) && /^(load|actions)$/.test(node.name.getText());
  return isLoader && ROUTE_OF_SVELTEKIT.test(node.getSourceFile().fileName)
    ? node.initializer
    : undefined;
}
