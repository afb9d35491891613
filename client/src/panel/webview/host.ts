import type { FromWebview } from "../messages";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const api = acquireVsCodeApi();

export function send(message: FromWebview): void {
  api.postMessage(message);
}
