/** The panel's own page, script and style in Chromium, with the test in the editor's place. */
import { buildSync } from "esbuild";
import { chromium, type Browser } from "playwright-core";
import type { FromWebview, ToWebview } from "../../../client/src/panel/messages";
import { pageHtml } from "../../../client/src/panel/page";
import type { LoopStory } from "../../../server/src/explain/story";
import { findProgram } from "../support/findProgram";
import { themeOf, type Theme } from "./themes";

const ORIGIN = "https://panel.test";

function bundled(name: string) {
  const entryPoints = [`client/src/panel/webview/${name}`];
  return buildSync({ entryPoints, bundle: true, write: false, outdir: "dist" }).outputFiles[0]!.text;
}

const html = pageHtml({ source: ORIGIN, script: "/panel.js", style: "/panel.css", nonce: "test" });
const FILES: Record<string, { contentType: string; body: string }> = {
  "/": { contentType: "text/html", body: html },
  "/panel.js": { contentType: "text/javascript", body: bundled("main.ts") },
  "/panel.css": { contentType: "text/css", body: bundled("style.css") },
};

export function launchBrowser() {
  return chromium.launch({
    executablePath: findProgram("chromium", "chromium-browser", "google-chrome"),
    args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
}

export async function openPanel(
  browser: Browser,
  story: LoopStory,
  { theme = "dark" as Theme, width = 620, height = 900, motion = false } = {},
) {
  const page = await browser.newPage({
    viewport: { width, height },
    reducedMotion: motion ? "no-preference" : "reduce",
  });
  const sent: FromWebview[] = [];
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.route("**/*", (route) => route.fulfill(FILES[new URL(route.request().url()).pathname] ?? { status: 204 }));
  await page.exposeFunction("toEditor", (message: FromWebview) => sent.push(message));
  await page.addInitScript("window.acquireVsCodeApi = () => ({ postMessage: window.toEditor })");
  await page.goto(ORIGIN);
  await page.evaluate(({ className, variables }) => {
    document.body.className = className;
    for (const [name, value] of variables) document.documentElement.style.setProperty(`--vscode-${name}`, value!);
  }, themeOf(theme));
  const receive = (data: ToWebview) =>
    page.evaluate((data) => void window.dispatchEvent(new MessageEvent("message", { data })), data);
  await receive({ kind: "story", story, fileName: "main.cpp" });
  return { page, sent, errors, receive };
}
