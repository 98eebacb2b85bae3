// New code, as a tree. It has no parentheses, semicolons, quotes or line breaks: print/ adds those.
import type { ts } from "../syntax/compiler";
import type { Span } from "../syntax/spans";

/** What takes the place of a node inside a slice of the user's code. */
export type Hole = ExpressionHole | { node: ts.Statement; statement: Statement };

export interface ExpressionHole {
  node: ts.Expression;
  expression: Expression;
}

/** How a slice differs from the user's code. */
export interface Alterations {
  holes: readonly Hole[];
  /** Comments in it that stand elsewhere. */
  omitted?: readonly Span[];
}

/** A member of an object or array literal, with the comments that go with it. */
export interface Item {
  /** An array's items have none. */
  key?: { name: string } | { literal: Expression } | { computed: Expression };
  value: Expression;
  isSpread?: boolean;
  above?: readonly string[];
  below?: readonly string[];
  after?: string;
}

export interface ItemList {
  items: readonly Item[];
  /** One item to a line, even where all would fit on one. */
  isExpanded?: boolean;
  /** Comments below the last item. */
  closingComments?: readonly string[];
}

export interface TypeParameterCode {
  name: string;
  constraint?: TypeCode;
}

export interface ParameterCode {
  /** A name, or the names of an object pattern. */
  binding: string | readonly string[];
  type?: TypeCode;
  isOptional?: boolean;
  isRest?: boolean;
}

export interface SignatureCode {
  typeParameters?: readonly TypeParameterCode[];
  parameters: readonly ParameterCode[];
  result?: TypeCode;
}

export type Expression =
  | ({ kind: "source"; node: ts.Expression } & Alterations)
  | { kind: "name"; text: string }
  | { kind: "string"; value: string }
  /** A template literal. Its head is in our own words, and needs no escapes. */
  | { kind: "template"; head: string; value: Expression }
  | { kind: "member"; object: Expression; name: string; isOptional?: boolean }
  | { kind: "element"; object: Expression; index: Expression; isOptional?: boolean }
  | {
      kind: "call" | "new";
      callee: Expression;
      typeArguments?: readonly TypeCode[];
      arguments: readonly Expression[];
      isOptional?: boolean;
      /** A bundler may drop it if its result is unused. */
      isPure?: boolean;
    }
  | { kind: "unary"; operator: "!" | "typeof" | "await"; operand: Expression }
  | { kind: "binary"; left: Expression; operator: string; right: Expression }
  | { kind: "conditional"; test: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: "cast" | "jsdoc-cast"; operand: Expression; type: TypeCode }
  | Arrow
  | { kind: "pair"; key: Expression; value: Expression }
  | ({ kind: "object" | "array" } & ItemList);

export interface Arrow {
  kind: "arrow";
  signature: SignatureCode;
  isAsync?: boolean;
  body: Expression | Block;
}

export interface Block {
  kind: "block";
  body: readonly Statement[];
}

export type Statement =
  | Block
  /** `end` lies past the comments on the last statement's line, where those go along. */
  | ({ kind: "source-statements"; nodes: readonly ts.Statement[]; end: number } & Alterations)
  | { kind: "expression"; expression: Expression }
  | { kind: "return"; value?: Expression }
  | { kind: "throw"; value: Expression }
  | {
      kind: "if";
      /** Comments inside the parentheses, above the test. */
      remarks?: readonly string[];
      test: Expression;
      then: readonly Statement[];
      otherwise: readonly Statement[];
    }
  /** `keyword` is `const`, `let`, or the modifiers of a class's field. */
  | { kind: "variable"; keyword: string; target: Expression; type?: TypeCode; value?: Expression }
  /** `keyword` is `function`, or the modifiers of a method. */
  | { kind: "function"; keyword: string; name: string; signature: SignatureCode; body: Block }
  | { kind: "class"; name: string; implements?: TypeCode; members: readonly Statement[] }
  | {
      kind: "type-alias";
      isExported?: boolean;
      name: string;
      typeParameters: readonly TypeParameterCode[];
      type: TypeCode;
    }
  | {
      kind: "interface";
      name: string;
      typeParameters: readonly TypeParameterCode[];
      fields: readonly Field[];
    }
  | ({ kind: "import-type"; name: string } & ImportSource)
  | { kind: "switch"; subject: Expression; clauses: readonly Clause[] }
  | { kind: "break" }
  /** Several statements in a hole that had one. */
  | { kind: "sequence"; body: readonly Statement[] }
  /** With `isTrailing`, it ends the line of the statement before it. */
  | { kind: "comment"; text: string; isTrailing?: boolean }
  | { kind: "jsdoc-type"; type: TypeCode }
  | { kind: "blank-line" };

/** A `case`, or without a key the `default`. A body that is one block opens on its line. */
export interface Clause {
  key?: Expression;
  above: readonly string[];
  body: readonly Statement[];
}

export interface ImportSource {
  specifier: string;
  isDefault: boolean;
  /** The file's imports have types among their names, with no `type` before them. */
  joinsUnmarked?: boolean;
  /** The project imports a module's types apart from its values, on this side of them. */
  standsApart?: "above" | "below";
}

export interface Field {
  name: string;
  type: TypeCode;
  isOptional?: boolean;
  isReadonly?: boolean;
  /** Its type is a function's, and is written as `name(…): …`. */
  isMethod?: boolean;
}

export type TypeCode =
  /** A keyword such as `string` too. With `specifier` it is `import("…").Name`, and with `importedFrom` it needs an import. */
  | {
      kind: "reference";
      name: string;
      typeArguments: readonly TypeCode[];
      specifier?: string;
      importedFrom?: ImportSource;
    }
  | { kind: "typeof"; name: string; typeArguments: readonly TypeCode[] }
  | { kind: "literal"; value: string | number | boolean }
  | { kind: "union" | "intersection" | "tuple"; members: readonly TypeCode[] }
  | { kind: "keyof" | "readonly" | "array-type"; operand: TypeCode }
  /** The texts of an enum's members, as a template type gives them. */
  | { kind: "texts-of"; operand: TypeCode }
  | { kind: "indexed"; object: TypeCode; index: TypeCode }
  | { kind: "function-type" | "constructor-type"; signature: SignatureCode }
  | { kind: "object-type"; fields: readonly Field[] }
  | {
      kind: "mapped";
      parameter: string;
      keys: TypeCode;
      renamed?: TypeCode;
      isOptional?: boolean;
      value: TypeCode;
    }
  | { kind: "predicate"; parameter: string; type: TypeCode }
  /** A rare kind, such as a conditional type, which the compiler prints. */
  | { kind: "compiler-type"; node: ts.TypeNode; file: ts.SourceFile };
