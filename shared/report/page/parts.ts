import { type Content, type Html, html } from "../../files/html.ts";

/** A short section is kept on one printed page. */
export function section(title: string, lead: Content, body: Content, isLong = false): Html {
  return html`<section class="${isLong ? "" : "keep"}"><h2>${title}</h2>${lead && html`<p class="quiet">${lead}</p>`}${body}</section>`;
}

export const swatch = (colour: string, label: string): Html =>
  html`<li><i style="background:${colour}"></i>${label}</li>`;
export const symbol = (mark: string, colour: string, label: string): Html =>
  html`<li><b style="color:${colour}">${mark}</b>${label}</li>`;
export const legend = (...entries: Content[]): Html => html`<ul class="legend">${entries}</ul>`;

/** A cell may be a whole <td>, given as { cell }. */
export function table(header: string[], rows: [string, ...(string | { cell: Html })[]][]): Html {
  const body = rows.map(
    ([first, ...rest]) =>
      html`<tr><th>${first}</th>${rest.map((value) => (typeof value === "string" ? html`<td>${value}</td>` : value.cell))}</tr>`,
  );
  return html`<table><thead><tr>${header.map((name) => html`<th>${name}</th>`)}</tr></thead><tbody>${body}</tbody></table>`;
}
