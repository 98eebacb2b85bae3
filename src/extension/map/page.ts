// The grid as a page. It runs no script: each link is one of two commands.
import {
  describeNewKey,
  describePlace,
  KIND_NAMES,
  NEW_KEY_SIGNS,
  OUTCOME_SIGNS,
  signsIn,
  summaryOf,
} from "../../map/legend";
import type { DispatchMap, MapKey, Place } from "../../map/types";
import { html, type Html } from "./html";
import { nameAndLine, pathAndLine } from "./targets";

/** Takes the index of a place and that of a key. Without them, it opens the type. */
export const OPEN_COMMAND = "dispatchify.map.open";
export const REFRESH_COMMAND = "dispatchify.map.refresh";

export interface PageOptions {
  styleSheet: string;
  /** The one origin that the page may load from. */
  cspSource: string;
  isStale: boolean;
}

const linkTo = (...indexes: number[]): string =>
  `command:${OPEN_COMMAND}?${encodeURIComponent(JSON.stringify(indexes))}`;

function columnHeading(place: Place, index: number): Html {
  const title = `${describePlace(place)}, ${pathAndLine(place)}`;
  return html`<th scope="col">
    <a href="${linkTo(index)}" title="${title}">
      <span class="upright">
        <span class="name">${place.name.replace(/.*\./, "") || place.form}</span>
        <span class="faint">${nameAndLine(place)}</span>
      </span>
      ${index + 1}
    </a>
  </th>`;
}

function keyRow(places: readonly Place[], { label }: MapKey, row: number): Html {
  const cells = places.map((place, column) => {
    const outcome = place.cells[row]?.outcome ?? "excluded";
    const { mark, meaning } = OUTCOME_SIGNS[outcome];
    const title = `${label} at ${nameAndLine(place)}: ${meaning}`;
    return html`<td class="${outcome}"><a href="${linkTo(column, row)}" title="${title}" aria-label="${title}">${mark}</a></td>`;
  });
  return html`<tr><th scope="row" class="name" title="${label}">${label}</th>${cells}</tr>`;
}

function newKeyCell(place: Place, column: number): Html {
  const title = `A new key at ${nameAndLine(place)}: ${describeNewKey(place)}`;
  const { mark } = NEW_KEY_SIGNS[place.newKey];
  return html`<td class="${place.newKey}"><a href="${linkTo(column)}" title="${title}" aria-label="${title}">${mark}</a></td>`;
}

function placeItem(place: Place, index: number): Html {
  return html`<li>
    <a href="${linkTo(index)}">${pathAndLine(place)}</a> ${describePlace(place)}
    <span class="faint">· a new key is ${describeNewKey(place)}</span>
  </li>`;
}

function bodyOf(map: DispatchMap, isStale: boolean): Html {
  const { keys, places } = map;
  const signs = signsIn(map).map(
    ({ name, mark, meaning }) =>
      html`<li><span class="sign ${name}">${mark}</span> ${meaning}</li>`,
  );
  const warning = html`<p class="stale" role="status">Files have changed since this map was made. <a href="command:${REFRESH_COMMAND}">Refresh</a></p>`;
  return html`${isStale && warning}
    <h1>${map.name}</h1>
    <p>The ${KIND_NAMES[map.kind]} at <a href="${linkTo()}">${pathAndLine(map)}</a> has ${summaryOf(map)}</p>
    <ul class="legend">${signs}</ul>
    <table>
      <thead><tr><th scope="col">Key</th>${places.map(columnHeading)}</tr></thead>
      <tbody>${keys.map((key, row) => keyRow(places, key, row))}</tbody>
      <tfoot><tr><th scope="row">A new key</th>${places.map(newKeyCell)}</tr></tfoot>
    </table>
    <h2>Places</h2>
    <ol>${places.map(placeItem)}</ol>`;
}

export function pageOf(map: DispatchMap, { styleSheet, cspSource, isStale }: PageOptions): string {
  const policy = `default-src 'none'; style-src ${cspSource}; base-uri 'none'; form-action 'none'`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="stylesheet" href="${styleSheet}" />
        <title>Dispatch map</title>
      </head>
      <body>${bodyOf(map, isStale)}</body>
    </html>`.source;
}
