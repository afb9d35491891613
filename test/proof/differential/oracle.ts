import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inScratchProject } from "../../../tools/iterlint";
import { type Program, signature } from "./generator";

const HARNESS = fileURLToPath(new URL("harness.h", import.meta.url));
const FLAGS =
  "-std=c++20 -w -fno-access-control -D_GLIBCXX_DEBUG -fsanitize=address,undefined -fno-sanitize-recover=all";

/** For each program, whether some input makes it trap. All are built in one compilation. */
export function traps(programs: Program[]): Promise<boolean[]> {
  const source = [
    ...programs.flatMap((program, index) => [
      `${signature(program, `f${index}`)} {`,
      ...program.body.map(({ code, run }) => (run ?? code).replace(/\bit\d+(?= [!=]=)/g, "live($&)")),
      "}",
    ]),
    "int main() {",
    ...programs.map((_, index) => `report(f${index});`),
    "}",
  ];
  return inScratchProject((folder) => {
    writeFileSync(join(folder, "programs.cpp"), source.join("\n"));
    execFileSync("g++", [...FLAGS.split(" "), "-include", HARNESS, "programs.cpp", "-o", "programs"], { cwd: folder });
    const verdicts = execFileSync(join(folder, "programs"), {
      encoding: "utf8",
      env: { ASAN_OPTIONS: "detect_leaks=0:symbolize=0" },
      stdio: ["ignore", "pipe", "ignore"],
    });
    return verdicts
      .trimEnd()
      .split("\n")
      .map((verdict) => verdict === "traps");
  });
}
