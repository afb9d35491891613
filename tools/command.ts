import { type Command, InvalidArgumentError } from "commander";

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

export function share(part: number, whole: number): string {
  return whole === 0 ? "-" : `${part} (${Math.round((100 * part) / whole)}%)`;
}

/** Runs a tool. A failure is one message and exit code 2, as in iterlint itself. */
export function run(command: Command): void {
  command.parseAsync().catch((error: unknown) => {
    console.error(`${command.name()}: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 2;
  });
}
