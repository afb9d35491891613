import { MessageType, ShowMessageNotification, type Connection } from "vscode-languageserver";
import { withoutLinks } from "./summary";

const TYPES = { error: MessageType.Error, information: MessageType.Info } as const;

/** A notification: the library's `showErrorMessage` is a request, which Neovim and Emacs turn into a prompt. */
export function showMessage(connection: Connection, type: keyof typeof TYPES, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type: TYPES[type], message: withoutLinks(message) });
}
