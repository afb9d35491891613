import type { Log } from "sarif";
import { expect, test } from "vitest";
import { CHAIN } from "../support/chain";
import { project } from "./support";

const output = (format: string) => project(CHAIN).run(["check", "--format", format, "tick.cpp"]).stdout;

test("text shows each file of a chain, in the order of the calls", () => {
  const text = output("text");
  expect(text.match(/--> [\w.]+:\d+/g)).toEqual(["--> tick.cpp:4", "--> spawn.h:3", "--> scene.h:6"]);
  expect(text.match(/\(\d\) .*/g)!.sort()).toEqual(
    ["scene.add(1)", "append(actors, id)", "all.push_back(id)"].map((code) => expect.stringContaining(code)),
  );
});

test("gcc has a note with the code for each call", () => {
  expect(output("gcc").trimEnd().split("\n").slice(2)).toEqual([
    expect.stringMatching(/^spawn\.h:3:\d+: note: .*`scene\.add\(1\)`/),
    expect.stringMatching(/^scene\.h:6:\d+: note: .*`append\(actors, id\)`/),
    expect.stringMatching(/^scene\.h:3:\d+: note: .*`all\.push_back\(id\)`/),
  ]);
});

test("a SARIF code flow goes from the loop down to the change", () => {
  const [result] = (JSON.parse(output("sarif")) as Log).runs[0]!.results!;
  const steps = result!.codeFlows![0]!.threadFlows[0]!.locations.map(({ location, nestingLevel = 0 }) => {
    const { artifactLocation, region } = location!.physicalLocation!;
    return `${nestingLevel} ${artifactLocation!.uri}:${region!.startLine}`;
  });
  expect(steps).toEqual(["0 tick.cpp:3", "0 tick.cpp:4", "1 spawn.h:3", "2 scene.h:6", "3 scene.h:3"]);
});
