import type { Hole } from "../analysis/template";
import type { Arm } from "../chains/chain";
import type { Site, Values } from "../rewrites/plan";
import { ts } from "../syntax/compiler";
import type { Column } from "./column";
import type { Layout } from "./layout";
import { firstFree } from "./names";
import { nounOf } from "./site-facts";
import { recordUse, singleUse } from "./value-use";
import { camelCase, keyWords } from "./words";
import type { Writer } from "./writer";

export function valueColumn(writer: Writer, site: Site, values: Values): Column {
  const { context } = writer;
  const { chain } = site.dispatch;
  const { arms, holes } = values;
  const [arm = chain.branches[0] as Arm] = arms;
  const [only] = holes.length === 1 ? holes : [];
  const key = keyWords(chain.subject);
  const noun = nounOf(chain, only?.name, only ? "value" : "settings");
  const fields: string[] = [];
  for (const hole of holes) {
    const isText = hole.fillers.every(ts.isStringLiteralLike);
    fields.push(
      firstFree([hole.name ?? (isText ? "text" : "value")], (name) => !fields.includes(name)),
    );
  }
  const types = context.isChecked
    ? holes.map((hole) => writer.type(hole.type, chain.node, hole.places[0] ?? chain.subject))
    : [];
  const typeNames = only
    ? [noun, [...key, ...noun]]
    : [
        [...noun, "entry"],
        [...key, ...noun],
      ];
  const type = only
    ? types[0] && writer.shortened(types[0], typeNames)
    : types[0] &&
      recordType(
        writer,
        fields.map((field, index) => `${field}: ${types[index]}`),
        typeNames,
      );

  const indexes = new Map(arms.map((each, index) => [each, index]));
  const fillerText = (hole: Hole, each: Arm, layout: Layout): string => {
    const filler = hole.fillers[indexes.get(each) ?? 0];
    if (!filler) return "";
    return hole.isMemberName ? layout.string(filler.getText()) : writer.slicer.node(filler);
  };
  const names = [camelCase(noun), only ? "value" : "entry", "found", camelCase([...key, ...noun])];
  return {
    noun,
    type,
    valueOf: (each, layout, before) =>
      only
        ? fillerText(only, each, layout)
        : layout.object(
            holes.map((hole, index) => `${fields[index]}: ${fillerText(hole, each, layout)}`),
            before,
          ),
    use: (layout) =>
      only
        ? singleUse(writer, layout, site, values, arm, only, names)
        : recordUse(writer, layout, site, values, arm, fields, names),
  };
}

function recordType(
  writer: Writer,
  members: string[],
  names: readonly (readonly string[])[],
): string {
  const inline = writer.layout.braces(members.join("; "));
  return inline.length <= 40 ? inline : writer.shape(names, members);
}
