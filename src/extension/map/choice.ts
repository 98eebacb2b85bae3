// Which map "Show Dispatch Map" opens.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { isBuilt, listedMaps } from "../../map/assembly";
import { KIND_NAMES, NOTHING_LISTED } from "../../map/legend";
import type { DispatchMap, KeySet } from "../../map/types";
import { KEY_SETS_REQUEST, type ChainParams } from "../../server/protocol";
import { countOf } from "../../server/text";
import { DOCUMENT_SELECTOR } from "../client";
import { openDocument } from "../edits";
import { withoutIcons } from "../labels";
import { inform } from "../messages";
import type { MapStore } from "./store";
import { pathAndLine } from "./targets";

export function cursorPosition(): ChainParams | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !vscode.languages.match(DOCUMENT_SELECTOR, editor.document)) return undefined;
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

/** A type from a package's built declarations has its map under the id of its source. */
function mapOf(maps: readonly DispatchMap[], set: KeySet): DispatchMap | undefined {
  const isSourceOf = ({ name, keys }: DispatchMap): boolean =>
    isBuilt(set) && name === set.name && keys.length === set.keys.length;
  return maps.find(({ id }) => id === set.id) ?? maps.find(isSourceOf);
}

async function pickMap(
  maps: readonly DispatchMap[],
  lead: string,
): Promise<DispatchMap | undefined> {
  const items = listedMaps(maps).map((map) => ({
    map,
    label: withoutIcons(map.name),
    description: withoutIcons(
      `${KIND_NAMES[map.kind]} · ${countOf(map.places.length, "place")} · ${pathAndLine(map)}`,
    ),
  }));
  if (items.length === 0) return void inform(`${lead}${NOTHING_LISTED}`);
  const placeHolder = `${lead}Choose a type to map`;
  return (await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true }))?.map;
}

/** The map of the type or the place at a position, or else the one that the user picks. */
export async function chooseMap(
  client: LanguageClient,
  store: MapStore,
  at: ChainParams | undefined,
): Promise<DispatchMap | undefined> {
  // A row of the view may be in a file that the server has not been shown yet.
  if (at) await openDocument(at.uri);
  const sets = at ? await client.sendRequest<KeySet[]>(KEY_SETS_REQUEST, at) : [];
  const maps = await store.current();
  if (!maps) return undefined;
  const [found] = sets.flatMap((set) => mapOf(maps, set) ?? []);
  return found ?? pickMap(maps, sets[0] ? `Nothing dispatches on ${sets[0].name}. ` : "");
}
