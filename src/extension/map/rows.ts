// The rows of the Chains view while it is grouped by type.
import * as vscode from "vscode";
import { describeNewKey, describePlace, KIND_NAMES, summaryOf } from "../../map/legend";
import type { DispatchMap, KeySet, Place } from "../../map/types";
import { countOf } from "../../server/text";
import { nameAndLine, pathAndLine, rangeOf } from "./targets";

export interface PlaceNode {
  kind: "place";
  map: DispatchMap;
  place: Place;
}

export interface TypeNode {
  kind: "type";
  map: DispatchMap;
  children: PlaceNode[];
}

const ICON_BY_KIND: Record<KeySet["kind"], string> = {
  enum: "symbol-enum",
  union: "symbol-interface",
  discriminant: "symbol-field",
  constant: "symbol-constant",
};

export function typeNodeOf(map: DispatchMap): TypeNode {
  return {
    kind: "type",
    map,
    children: map.places.map((place) => ({ kind: "place", map, place })),
  };
}

export function typeRow({ map }: TypeNode): vscode.TreeItem {
  const item = new vscode.TreeItem(map.name, vscode.TreeItemCollapsibleState.Collapsed);
  item.id = map.id;
  item.description = `${countOf(map.places.length, "place")} · ${countOf(map.keys.length, "key")}`;
  item.tooltip = `${KIND_NAMES[map.kind]}, ${pathAndLine(map)}\n${summaryOf(map)}`;
  item.iconPath = new vscode.ThemeIcon(ICON_BY_KIND[map.kind]);
  item.contextValue = "type";
  return item;
}

export function placeRow({ place }: PlaceNode): vscode.TreeItem {
  const item = new vscode.TreeItem(nameAndLine(place));
  item.description = describePlace(place);
  item.tooltip = `${pathAndLine(place)}\n${describePlace(place)}\nA new key is ${describeNewKey(place)}.`;
  item.iconPath = new vscode.ThemeIcon(place.check ? "shield" : "circle-small");
  item.contextValue = "place";
  item.command = {
    title: "Go to Place",
    command: "vscode.open",
    arguments: [vscode.Uri.file(place.fileName), { selection: rangeOf(place.location) }],
  };
  return item;
}
