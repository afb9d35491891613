/** What a user does with the mouse and the keyboard in VS Code. */
import type { FrameLocator, Locator, Page } from "playwright-core";

/** How long one try at a gesture waits. The workbench drops gestures that come while it is still laying itself out. */
const TRY = { timeout: 10_000 };
const TRIES = 10;

export class Workbench {
  constructor(readonly page: Page) {}

  private get editor(): Locator {
    return this.page.locator(".editor-instance .monaco-editor").first();
  }

  get squiggles(): Locator {
    return this.editor.locator(".squiggly-warning, .squiggly-error, .squiggly-info");
  }

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast").filter({ hasText: text });
  }

  /** The lines in view. Their order in the page is that of their making. */
  async text(): Promise<string> {
    const lines = await this.editor
      .locator(".view-line")
      .evaluateAll((all) => all.map((line) => ({ top: parseFloat(line.style.top), text: line.textContent })));
    return lines
      .sort((a, b) => a.top - b.top)
      .map(({ text }) => text.replaceAll("\u00a0", " "))
      .join("\n");
  }

  async clickLine(text: string): Promise<void> {
    await this.editor.locator(".view-line").filter({ hasText: text }).first().click();
  }

  runCommand(title: string): Promise<void> {
    return this.pick(">", title);
  }

  async openFile(name: string): Promise<void> {
    await this.pick("", name);
    await this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** Throws unsaved edits away. */
  async closeEditors(): Promise<void> {
    const tabs = this.page.locator(".tabs-container .tab");
    for (let count = await tabs.count(); count > 0; count--) {
      await tabs.nth(count - 1).click();
      await this.runCommand("View: Revert and Close Editor");
      await tabs.nth(count - 1).waitFor({ state: "detached" });
    }
  }

  /** What the `{}` in the status bar shows. */
  async languageStatus(): Promise<string> {
    const status = this.page.locator(".hover-language-status");
    await this.insist(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.locator("[id='status.languageStatus']").click(TRY);
      await status.first().waitFor(TRY);
    });
    return (await status.allTextContents()).join("\n");
  }

  async hoverOverFinding(): Promise<Locator> {
    const hover = this.page.locator(".monaco-hover:visible").filter({ hasText: "About this rule" });
    await this.insist(async () => {
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(...(await this.placeOfFinding()), { steps: 3 });
      await hover.waitFor(TRY);
    });
    return hover;
  }

  /** Applies the first fix under the light bulb, and returns its title. */
  async applyQuickFix(): Promise<string> {
    const first = this.page.locator(".action-widget .monaco-list-row.action").first();
    await this.insist(async () => {
      await this.page.mouse.click(...(await this.placeOfFinding()));
      await this.page.locator(".lightBulbWidget, [class*=codicon-gutter-lightbulb]").first().waitFor(TRY);
      await this.page.keyboard.press("Control+.");
      await first.waitFor(TRY);
    });
    const title = await first.innerText();
    await this.page.keyboard.press("Enter");
    return title;
  }

  private pick(prefix: string, text: string): Promise<void> {
    return this.insist(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(prefix + text, TRY);
      await this.page.locator(".quick-input-list .monaco-list-row").filter({ hasText: text }).first().click(TRY);
    });
  }

  private async placeOfFinding(): Promise<[number, number]> {
    const { x, y, width, height } = (await this.squiggles.first().boundingBox())!;
    return [x + width / 2, y + height / 2];
  }

  private async insist(gesture: () => Promise<void>): Promise<void> {
    for (let left = TRIES; ; left--) {
      try {
        return await gesture();
      } catch (error) {
        if (left === 1) throw error;
        await this.page.keyboard.press("Escape");
      }
    }
  }
}
