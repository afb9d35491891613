/** The panel alone, in Chromium. The editor's side of it is tested in a real VS Code. */
import { afterAll, expect, test } from "vitest";
import { storyOf } from "../explain/support";
import { launchBrowser, openPanel } from "./panel/panelPage";
import { THEMES } from "./panel/themes";

const browser = await launchBrowser();
afterAll(() => browser.close());

const erasing = (condition: string) =>
  storyOf(`void prune(std::vector<std::string>& jobs) {
  for (auto it = jobs.begin(); it != jobs.end(); ++it) {
    if (${condition})
      jobs.erase(it);
  }
}`);
const story = erasing("it->empty()");
const steps = story.picture!.frames.length;

test("the keyboard steps both ways, shows the fix and applies it", async () => {
  const { page, sent, errors } = await openPanel(browser, story);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
    return page.textContent(".counter");
  };
  const tabTo = async (name: string) => {
    for (let left = 20; left > 0 && (await page.evaluate(() => document.activeElement?.textContent)) !== name; left--)
      await press("Tab");
  };
  expect(await press("ArrowRight", "ArrowRight", "ArrowLeft")).toBe(`2 / ${steps}`);
  await tabTo("With the fix");
  await press("Enter");
  expect(await page.textContent(".listing")).toContain("it = jobs.erase(it)");
  await tabTo("Next");
  await press("End");
  expect(await page.textContent(".caption.current")).toContain("now holds A, C and D");
  expect(await page.getAttribute(".canvas", "aria-label")).toContain("Elements: A, C, D.");
  await tabTo("Apply fix");
  await press("Enter");
  await expect.poll(() => sent).toEqual([{ kind: "ready" }, { kind: "apply" }]);
  expect(errors).toEqual([]);
});

test("a line reveals itself, and a rule opens its page", async () => {
  const { page, sent } = await openPanel(browser, story);
  await page.click(".row:has-text('jobs.erase')");
  await page.click(".verdict button:has-text('invalid-iterator')");
  await expect
    .poll(() => sent.slice(1))
    .toEqual([
      { kind: "reveal", line: 4 },
      { kind: "openRule", rule: "invalid-iterator" },
    ]);
});

test("an edit withdraws the fix, and offers to explain again", async () => {
  const { page, sent, receive } = await openPanel(browser, story);
  await receive({ kind: "stale" });
  expect(await page.isDisabled("text=Apply fix")).toBe(true);
  await page.click("text=Explain again");
  await expect.poll(() => sent.at(-1)).toEqual({ kind: "refresh" });
});

test("source that looks like HTML stays text", async () => {
  const markup = "<img src=x><b>bold</b></main>";
  const { page, errors } = await openPanel(browser, erasing(`*it == "${markup}"`));
  expect(await page.textContent(".listing")).toContain(markup);
  expect(await page.textContent(".path")).toContain(markup);
  expect([await page.locator("img, b").count(), errors]).toEqual([0, []]);
});

test("the page runs no script but its own", async () => {
  const { page } = await openPanel(browser, story);
  await expect(page.addScriptTag({ content: "document.title = 'ran'" })).rejects.toThrow("Content Security Policy");
});

test.each([
  [true, "0.45s"],
  [false, "0s"],
])("with motion %s, a shape takes %s to move", async (motion, duration) => {
  const { page } = await openPanel(browser, story, { motion });
  expect(await page.$eval(".shape", (shape) => getComputedStyle(shape).transitionDuration)).toBe(duration);
});

test.each(THEMES)("in the %s theme it takes the editor's colours, and fits a narrow column", async (theme) => {
  const { page } = await openPanel(browser, story, { theme, width: 300 });
  const { background, overflow } = await page.evaluate(() => ({
    background: getComputedStyle(document.body).backgroundColor,
    overflow: [...document.querySelectorAll("section, .control, .tab, .canvas")].filter(
      (part) => part.getBoundingClientRect().right > innerWidth,
    ).length,
  }));
  expect([background === "rgb(255, 255, 255)", overflow]).toEqual([/light/i.test(theme), 0]);
});
