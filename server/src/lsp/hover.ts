import { InlayHintKind, MarkupKind } from "vscode-languageserver";
import type { Hover, InlayHint, MarkupContent, Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { hoverAt, inlayHints, markdownCode, markdownOf, plainText } from "../explain/index";
import type { ChainPlace, HoverSection } from "../explain/story";
import { chainSentence, placeOfLink } from "../explain/text/chain";
import type { CheckedFile } from "../workspace/reports/checkedFile";
import { folded } from "./foldedCode";
import { commandUri, inLink, rangeIn, spanIn } from "./places";
import { COMMANDS, type ExplainLoopArguments } from "./protocol";
import type { EditorSession } from "./session";

export function hoverIn(
  session: EditorSession,
  checked: CheckedFile,
  document: TextDocument,
  at: Position,
): Hover | null {
  const { analysis, findings, options } = checked;
  const hover = analysis && hoverAt(analysis, findings, document.offsetAt(at), options);
  if (!hover) return null;
  const { sections, span } = hover;
  const contents: MarkupContent = session.traits.markdownHovers
    ? {
        kind: MarkupKind.Markdown,
        value: sections.map((each) => asMarkdown(session, each, document)).join("\n\n---\n\n"),
      }
    : { kind: MarkupKind.PlainText, value: sections.map(asText).join("\n\n") };
  return { range: rangeIn(document, span), contents };
}

export function inlayHintsIn({ analysis }: CheckedFile, document: TextDocument, range: Range): InlayHint[] {
  return (analysis ? inlayHints(analysis, spanIn(document, range)) : []).map(({ offset, label, tooltip }) => ({
    position: document.positionAt(offset),
    label,
    kind: InlayHintKind.Type,
    tooltip: { kind: MarkupKind.Markdown, value: markdownOf(tooltip) },
    paddingLeft: true,
  }));
}

function asMarkdown(session: EditorSession, section: HoverSection, document: TextDocument): string {
  const chain = section.chain ? [linkedChain(session, section.chain)] : [];
  if (session.traits.runsCommands && section.rule) return underDiagnostic(section, chain, document);
  const blocks = section.blocks.map((block) =>
    block.kind === "code" ? markdownCode(block.code) : markdownOf(block.text),
  );
  return [`**${markdownOf(section.title).trim()}**`, ...blocks.toSpliced(1, 0, ...chain), pointerToRule(section)]
    .filter(Boolean)
    .join("\n\n");
}

/** To keep the line short, each place is only its link's title. */
function linkedChain(session: EditorSession, chain: readonly ChainPlace[]): string {
  const links = chain.map((link) => {
    const target = `${inLink(session.uriOf(link.path))}#L${link.line},${link.column}`;
    return `[${markdownOf(link.callee)}](${target} ${JSON.stringify(placeOfLink(link))})`;
  });
  return `Through ${links.join(" → ")}.`;
}

/**
 * VS Code gives a hover 250 pixels, and fills the first 100 with the diagnostic. So the diagnostic serves as the
 * title, and we add one paragraph and the code.
 */
function underDiagnostic(section: HoverSection, chain: string[], document: TextDocument): string {
  const sentences = section.blocks.flatMap((block) => (block.kind === "text" ? markdownOf(block.text) : []));
  const code = section.blocks.flatMap((block) => (block.kind === "code" ? markdownCode(folded(block.code)) : []));
  const lines = sentences
    .toSpliced(1, 0, ...chain)
    .map((text) => text.replace(/[.:]?$/, "."))
    .join("  \n");
  return [`${lines} ${linksOf(section, document)}`, ...code].join("\n\n");
}

function asText(section: HoverSection): string {
  const blocks = section.blocks.map((block) => (block.kind === "code" ? block.code : plainText(block.text)));
  const chain = section.chain ? [plainText(chainSentence(section.chain))] : [];
  return [plainText(section.title), ...blocks.toSpliced(1, 0, ...chain), pointerToRule(section)]
    .filter(Boolean)
    .join("\n\n");
}

function linksOf({ rule, loopOffset }: HoverSection, document: TextDocument): string {
  const links: string[] = [];
  if (loopOffset !== undefined) {
    const place: ExplainLoopArguments = [document.uri, document.positionAt(loopOffset)];
    links.push(`[Explain this loop](${commandUri(COMMANDS.explainLoop, place)} "Step through it")`);
  }
  if (rule) links.push(`[About this rule](${commandUri(COMMANDS.openRule, [rule])} "Open the rule's page")`);
  return links.join(" · ");
}

function pointerToRule({ rule }: HoverSection): string {
  return rule ? `More: \`iterlint explain ${rule}\`` : "";
}
