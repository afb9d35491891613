/** The installed .vsix in a real VS Code, driven as a user would. The folder is untrusted throughout. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { startCodeServer, type CodeServer } from "./support/codeServer";
import { createScratch, ROOT, VSIX } from "./support/scratch";
import { Workbench } from "./support/workbench";

const scratch = createScratch();
let editor: CodeServer;
let workbench: Workbench;

beforeAll(async () => {
  editor = await startCodeServer(scratch.folder, { vsix: VSIX, trust: false });
  workbench = new Workbench(editor.page);
  await editor.open({ folder: scratch.project });
});

afterEach(async ({ task }) => {
  if (task.result?.state === "fail") {
    mkdirSync(join(ROOT, ".vscode-test"), { recursive: true });
    await editor.page.screenshot({ path: join(ROOT, ".vscode-test", `${task.name.replace(/\W+/g, "-")}.png`) });
  }
  await editor.page.keyboard.press("Escape");
  await workbench.closeEditors();
});

afterAll(async () => {
  await editor?.stop();
  scratch.remove();
});

const squiggles = () => expect.poll(() => workbench.squiggles.count());

async function openWithFinding(file: string) {
  await workbench.openFile(file);
  await squiggles().toBe(1);
}

test("a squiggle appears in Restricted Mode, and goes and comes back as the user types", async () => {
  await openWithFinding("erase.cpp");
  await editor.page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  await workbench.clickLine("jobs.erase(it);");
  await editor.page.keyboard.type(" return;");
  await squiggles().toBe(0);
  for (let left = " return;".length; left > 0; left--) await editor.page.keyboard.press("Backspace");
  await squiggles().toBe(1);
});

test("the hover teaches without scrolling, and its link opens the rule's page", async () => {
  await openWithFinding("erase.cpp");
  const hover = await workbench.hoverOverFinding();
  expect(await hover.innerText()).toMatch(/std::vector[^]*it\s=\sjobs\.erase\(it\)/);
  const bottomOf = async (selector: string) => {
    const { y, height } = (await hover.locator(selector).last().boundingBox())!;
    return y + height;
  };
  await hover.locator(".monaco-tokenized-source").waitFor();
  expect(await bottomOf(".monaco-tokenized-source")).toBeLessThanOrEqual(await bottomOf(".monaco-hover-content"));
  await hover.getByText("About this rule").click();
  await workbench.panel.getByRole("heading", { name: "What to write instead" }).waitFor();
});

test.each([
  ["erase.cpp", /jobs\.end\(\);\) \{[^]*it = jobs\.erase\(it\);\s+\} else \{\s+\+\+it;/],
  ["lookup.cpp", /sessions\.find\(name\)/],
  ["last.cpp", /#include <iterator>[^]*return std::prev\(values\.end\(\)\);/],
])("the light bulb fixes %s", async (file, fixed) => {
  await openWithFinding(file);
  await workbench.applyQuickFix();
  await expect.poll(() => workbench.text()).toMatch(fixed);
  await squiggles().toBe(0);
});

test("Explain This Loop opens the panel, which steps, reveals a line and applies the fix", async () => {
  await openWithFinding("erase.cpp");
  await workbench.clickLine("it->done");
  await workbench.runCommand("iterlint: Explain This Loop");
  const { panel } = workbench;
  await panel.locator(".verdict.bug").waitFor();

  const step = () => expect.poll(async () => parseInt(await panel.locator(".counter").innerText()));
  await step().toBe(1);
  await panel.getByRole("button", { name: "Next step" }).click();
  await step().toBe(2);
  await editor.page.keyboard.press("ArrowRight");
  await step().toBe(3);
  await editor.page.keyboard.press("End");
  await panel.locator(".caption.current.bad").waitFor();

  await panel.getByRole("button", { name: "Show line 11 in the editor" }).first().click();
  await editor.page.locator(".editor-instance .line-numbers.active-line-number", { hasText: "11" }).waitFor();

  await panel.getByRole("button", { name: "With the fix" }).click();
  await panel.locator(".outcome.safe").waitFor();
  await panel.getByRole("button", { name: "Apply fix" }).click();
  await expect.poll(() => workbench.text()).toContain("it = jobs.erase(it);");
  await panel.locator(".verdict.safe").waitFor();
  await squiggles().toBe(0);
});

test("the hover's link explains the loop", async () => {
  await openWithFinding("erase.cpp");
  await (await workbench.hoverOverFinding()).getByText("Explain this loop").click();
  await workbench.panel.locator(".verdict.bug").waitFor();
});

test("Explain This Loop says so where there is no loop", async () => {
  await openWithFinding("erase.cpp");
  await workbench.clickLine("struct Job");
  await workbench.runCommand("iterlint: Explain This Loop");
  await workbench.notification("no loop at the cursor").waitFor();
});

test("the status item tells when a file was only partly understood", async () => {
  await openWithFinding("erase.cpp");
  await workbench.clickLine("jobs.erase(it);");
  await editor.page.keyboard.type(" int = = 3;");
  await expect.poll(() => workbench.languageStatus()).toMatch(/iterlint.*Partly understood/s);
});

test("Check Workspace fills the Problems panel", async () => {
  await workbench.runCommand("iterlint: Check Workspace");
  await workbench.notification("iterlint found 4 problems in 5 files").waitFor();
  await editor.page.locator(".markers-panel").getByText("queue.cpp").first().waitFor();
});

test("a change by an override in another file is found, and follows that file's unsaved edits", async () => {
  const files = {
    "world.h": `#include <vector>
struct World;
struct Entity { virtual void update(World& world) = 0; };
struct World { std::vector<Entity*> entities; void tick(); };
`,
    "tick.cpp": `#include "world.h"
void World::tick() {
  for (Entity* entity : entities) entity->update(*this);
}
`,
    "spawner.cpp": `#include "world.h"
struct Spawner : Entity {
  void update(World& world) override {
    int spawned = 0;
    world.entities.push_back(new Spawner);
  }
};
`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(scratch.project, name), text);

  await openWithFinding("tick.cpp");
  const hover = await workbench.hoverOverFinding();
  expect(await hover.innerText()).toContain("spawner.cpp");
  await editor.page.keyboard.press("Escape");

  const problemCounts = () => editor.page.locator("[id='status.problems']").innerText();
  const before = await problemCounts();
  await workbench.openFile("spawner.cpp");
  await workbench.clickLine("spawned");
  await editor.page.keyboard.type(" return;");
  await expect.poll(problemCounts).not.toBe(before);
  await workbench.openFile("tick.cpp");
  await squiggles().toBe(0);
});

test("the sample of the walkthrough has a finding in each function", async () => {
  await workbench.runCommand("iterlint: Open the Sample");
  await editor.page.keyboard.press("Control+J");
  await squiggles().toBe(3);
});
