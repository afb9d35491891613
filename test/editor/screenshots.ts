// Takes the pictures of docs/images from the installed .vsix: `npm run package && npx tsx test/editor/screenshots.ts`.
import { join } from "node:path";
import { startCodeServer } from "./support/codeServer";
import { createScratch, ROOT, VSIX } from "./support/scratch";
import { Workbench } from "./support/workbench";

const LOOK = {
  "editor.fontSize": 15,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.lightbulb.enabled": "off",
  "breadcrumbs.enabled": false,
  "workbench.activityBar.location": "hidden",
};

const imageAt = (name: string) => join(ROOT, "docs/images", `${name}.png`);

async function main() {
  const scratch = createScratch();
  const editor = await startCodeServer(scratch.folder, { vsix: VSIX, trust: true });
  const { page } = editor;
  const workbench = new Workbench(page);
  try {
    for (const [theme, name] of [
      ["Default Dark Modern", "dark"],
      ["Default Light Modern", "light"],
    ]) {
      editor.setSettings({ ...LOOK, "workbench.colorTheme": theme });
      await editor.open({ folder: scratch.project });
      await workbench.runCommand("View: Close All Editor Groups");
      await workbench.openFile("erase.cpp");
      if (await page.locator(".part.sidebar").isVisible()) await page.keyboard.press("Control+B");
      await workbench.squiggles.waitFor();
      const area = (await page.locator(".part.editor").boundingBox())!;
      if (name === "dark") {
        await workbench.hoverOverFinding();
        await page.waitForTimeout(1000);
        await page.screenshot({ path: imageAt("hover"), clip: { ...area, height: 490 } });
        await page.keyboard.press("Escape");
      }
      await workbench.clickLine("jobs.erase(it);");
      await workbench.runCommand("iterlint: Explain This Loop");
      await workbench.panel.locator(".tick.change").first().click();
      await page.mouse.move(0, 0);
      // The elements slide to their places.
      await page.waitForTimeout(2000);
      await page.screenshot({ path: imageAt(`loop-${name}`), clip: area });
    }
  } finally {
    await editor.stop();
    scratch.remove();
  }
}

void main();
