import fc from "fast-check";
import { expect, test } from "vitest";
import type { Unit } from "../../server/src/semantics/model";
import { walk } from "../../server/src/syntax/walk";
import { MemoryProject } from "../support/units";
import { describeType } from "./marks";

const HEADER = `#pragma once
#define EACH(x, c) for (auto& x : c)
namespace lib {
template <class K, class V = int> using Index = std::map<K, std::vector<V>>;
enum Side { left = 1 << 2, right };
struct Node : std::list<Node*> { struct Data; std::unique_ptr<Data> data; int sizes[right]; };
template <class T> class Graph {
 public:
  auto& nodes() { return nodes_; }
  Node* operator->() const;
  T& at(int index, Side side = left);
  void prune();
 private:
  std::deque<T> nodes_;
};
}`;

const MAIN = `#include "graph.h"
using namespace lib;
using std::vector;
struct Node::Data { Index<QString> index; };
template <class T> void Graph<T>::prune() { nodes_.erase(std::remove(nodes_.begin(), nodes_.end(), at(0))); }
auto first(Graph<Node>& graph) -> decltype(graph.nodes().begin()) {
  EACH(node, graph.nodes()) for (auto& [key, values] : node.data->index) values.push_back(key.toUtf8().size());
  vector copy(graph->begin(), graph->end());
  std::ranges::sort(copy, [&](auto a, auto b) { return a->sizes[0] < b->size(); });
  return graph.at(1, right).empty() ? graph.nodes().begin() : std::next(graph.nodes().end(), -1);
}`;

/** Asks every question that the flow analysis could. */
function answers({ functions }: Unit): string[] {
  const all: string[] = [];
  for (const bound of functions.map((definition) => definition.bind())) {
    all.push(describeType(bound.returnType));
    walk(bound.body.block, (node) => {
      if (node.kind === "variable") all.push(describeType(bound.declared(node).type));
      if (node.kind === "rangeFor") all.push(String(bound.rangeFunctions(node)?.begin.name));
      if (node.kind === "name" || node.kind === "member" || node.kind === "subscript" || node.kind === "binary") {
        const type = bound.typeOf(node);
        all.push(describeType(type), String(bound.variableOf(node)?.constant), String(bound.fieldsOf(type).length));
      }
      if (node.kind !== "call") return;
      const callee = bound.calleeOf(node);
      all.push(callee.kind, describeType(bound.typeOf(node)));
      if (callee.kind === "function") all.push(String(callee.symbol.definition()?.file.path));
    });
  }
  return all;
}

const edits = fc.array(
  fc.record({
    path: fc.constantFrom("main.cpp", "graph.h"),
    at: fc.nat(),
    removed: fc.nat(12),
    added: fc.constantFrom("", "::", "<", ">", "&", "*", "(", ")", "{", "}", ";", " auto ", " Node ", "."),
  }),
  { minLength: 1, maxLength: 4 },
);

test("after any edits, nothing throws and the answers are those of a fresh start", () => {
  expect(answers(new MemoryProject({ "main.cpp": MAIN, "graph.h": HEADER }).unit("main.cpp"))).toContain("QByteArray");
  fc.assert(
    fc.property(edits, (changes) => {
      const texts = { "main.cpp": MAIN, "graph.h": HEADER };
      const project = new MemoryProject({ ...texts });
      answers(project.unit("main.cpp"));
      for (const { path, at, removed, added } of changes) {
        const start = at % texts[path].length;
        texts[path] = texts[path].slice(0, start) + added + texts[path].slice(start + removed);
        project.edit(path, texts[path]);
        expect(answers(project.unit("main.cpp"))).toEqual(answers(new MemoryProject({ ...texts }).unit("main.cpp")));
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 50), endOnFailure: true },
  );
});
