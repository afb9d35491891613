import type { LoopStory } from "../../../../server/src/explain/story";
import type { ToWebview } from "../messages";
import { button, html, present, type Child } from "./dom";
import { send } from "./host";
import { adviceSection, header, pathsSection, verdictCard, walkSection } from "./sections";
import { Theatre } from "./theatre";

const page = document.querySelector("main");
const notice = html("div", "notice");
notice.role = "status";
let theatre: Theatre | undefined;

function showPage(...children: Child[]): void {
  theatre?.stop();
  notice.replaceChildren();
  page?.replaceChildren(...present([notice, ...children]));
  window.scrollTo(0, 0);
}

function showStory(story: LoopStory, fileName: string): void {
  const next = new Theatre(story);
  showPage(
    header(story, fileName),
    verdictCard(story.verdict),
    next.element,
    pathsSection(story),
    walkSection(story),
    ...story.advice.map(adviceSection),
  );
  theatre = next;
  theatre.show(undefined);
}

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  switch (data.kind) {
    case "story":
      return showStory(data.story, data.fileName);
    case "stale":
      if (!theatre || notice.hasChildNodes()) return;
      theatre.withdrawFix();
      return notice.append(
        html("span", "", "The file has changed since this was explained."),
        button("control primary", () => send({ kind: "refresh" }), "Explain again"),
      );
    case "replaced":
      showPage(
        verdictCard({
          kind: "safe",
          headline: ["The fix is applied"],
          reasons: [{ text: ["It replaced the loop, so there is none left to explain."] }],
        }),
      );
      theatre = undefined;
  }
});

window.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const target = event.target instanceof Element ? event.target : undefined;
  // Code that is wider than the panel needs the arrows to scroll, and the page needs Home and End.
  const scrollsCode = target?.matches(".listing, .sample") && target.scrollWidth > target.clientWidth;
  const scrollsPage = !event.key.startsWith("Arrow") && !target?.closest(".player");
  if (!scrollsCode && !scrollsPage && theatre?.press(event.key)) event.preventDefault();
});

send({ kind: "ready" });
