import { type Content, Html, html } from "../../files/html.ts";
import { STYLE } from "./style.ts";

/** One file with no script, which loads nothing. */
export function page(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title><link rel="icon" href="data:,"><style>${new Html(STYLE)}</style></head>
<body>${body}</body></html>
`.text;
}
