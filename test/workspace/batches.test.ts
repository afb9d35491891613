import { expect, test, vi } from "vitest";
import { analyseFile } from "../../server/src/analysis/analyseFile";
import { analyseInBatches } from "../../server/src/analysis/batches";
import { MemoryProject } from "../support/units";
import { REMOVE, STALE } from "./workspaces";

const TEXT = `${STALE}
void add(std::vector<int>& v) { v.push_back(1); }
void broken(std::vector<int>& v) { v.erase( = = ); }
${REMOVE}
int caller(std::vector<int>& v) { int& first = v.at(0); add(v); return first; }
`;

const toldBy = ({ findings, notices, statistics }) => ({
  messages: findings.map(({ message }) => message),
  notices,
  statistics,
});

test("batches tell what one analysis does, and keep only the facts behind that", () => {
  const project = new MemoryProject({ "a.cpp": TEXT });
  const unit = project.unit("a.cpp");
  const renew = vi.fn(() => {
    project.program.forget(unit.file);
    return project.unit("a.cpp");
  });
  const batched = analyseInBatches(unit, renew, 100);
  const plain = analyseFile(new MemoryProject({ "a.cpp": TEXT }).unit("a.cpp"));
  expect(renew.mock.calls.length).toBeGreaterThan(2);
  expect([plain.findings.length, plain.notices.length, plain.functions.length]).toEqual([3, 1, 5]);
  expect(toldBy(batched)).toEqual(toldBy(plain));
  expect([batched.functions.length, batched.unit.functions.length]).toEqual([4, 5]);
});
