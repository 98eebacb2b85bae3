/** Why a safe rewrite is no more than available. */
export const DRAWBACKS = {
  local: "The table has to stay inside the function, so it is rebuilt on each call.",
  perOuterCall: "The table is rebuilt on each call of the function around the callback.",
  manyParameters: "The handlers need more than four values.",
  placeholders: "The handlers need different values, so most would have unused parameters.",
  cast: "The dispatch needs a cast to keep each handler's narrowed type.",
  typeGuard: "Later code relies on the keys that were ruled out, which takes a type guard.",
  wrappedReturn: "Some branches return and others go on, so the handlers must tell which.",
  copiesBack: "The handlers have to hand changed variables back.",
  laterSettling: "An async handler finishes a few microtasks later than its branch did.",
  inlineFallback: "The fallback has to become a function.",
  indirectType: "A type has no name here, so it is written through typeof.",
  idleBranches: "Most branches do nothing, so most handlers would be empty.",
  thunks: "The values cannot be read in advance, so each entry would only wrap one in a function.",
  longBodies: "The branches are long, so a table saves little.",
  unnamedFields: "What varies between the branches has no natural names.",
  dynamicMember: "Members are reached by a computed name, which renaming tools cannot follow.",
} as const;

export type Drawback = keyof typeof DRAWBACKS;
