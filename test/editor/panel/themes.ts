/** What VS Code's four default themes tell a webview: a class on the body, and the variables that the panel uses. */
const CLASSES = {
  dark: "vscode-dark",
  light: "vscode-light",
  contrast: "vscode-high-contrast",
  contrastLight: "vscode-high-contrast-light vscode-high-contrast",
};

/** One column for each of the classes above. A theme leaves some colours unset. */
const COLOURS: Record<string, string[]> = {
  "editor-foreground": ["#cccccc", "#3b3b3b", "#ffffff", "#292929"],
  "editor-background": ["#1f1f1f", "#ffffff", "#000000", "#ffffff"],
  "textLink-foreground": ["#4daafc", "#005fb8", "#21a6ff", "#0f4a85"],
  errorForeground: ["#f85149", "#f85149", "#f48771", "#b5200d"],
  "editorError-foreground": ["#f14c4c", "#e51400", "#f48771", "#b5200d"],
  "editorWarning-foreground": ["#cca700", "#bf8803", "#ffd370", "#895503"],
  "charts-green": ["#89d185", "#388a34", "#89d185", "#374e06"],
  "charts-purple": ["#b180d7", "#652d90", "#b180d7", "#652d90"],
  focusBorder: ["#0078d4", "#005fb8", "#f38518", "#006bbd"],
  contrastBorder: ["", "", "#6fc3df", "#0f4a85"],
  contrastActiveBorder: ["", "", "#f38518", "#006bbd"],
  "button-foreground": ["#ffffff", "#ffffff", "#ffffff", "#ffffff"],
  "button-background": ["#0078d4", "#005fb8", "", "#0f4a85"],
  "button-hoverBackground": ["#026ec1", "#0258a8", "", "#0f4a85"],
  "debugTokenExpression-number": ["#b5cea8", "#098658", "#89d185", "#098658"],
  "debugTokenExpression-string": ["#ce9178", "#a31515", "#f48771", "#a31515"],
};

export type Theme = keyof typeof CLASSES;
export const THEMES = Object.keys(CLASSES) as Theme[];

export function themeOf(theme: Theme) {
  const colours = Object.entries(COLOURS).map(([name, values]) => [name, values[THEMES.indexOf(theme)]!]);
  const fonts = [
    ["font-family", "system-ui, sans-serif"],
    ["font-size", "13px"],
    ["editor-font-family", "monospace"],
  ];
  return { className: CLASSES[theme], variables: [...colours, ...fonts] };
}
