export interface PageResources {
  /** The one origin that styles may come from. */
  source: string;
  script: string;
  style: string;
  nonce: string;
}

/** The page holds none of the user's text: the script gets that in a message, and sets it as text. */
export function pageHtml({ source, script, style, nonce }: PageResources): string {
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${source}; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${style}">
    <title>Explain This Loop</title>
  </head>
  <body>
    <main id="story"></main>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
