import { expect, test } from "vitest";
import { countContainerCalls } from "../../server/src/semantics/bodies/statistics";
import { unitOf } from "../support/units";
import { marksIn, variables } from "./marks";

variables(
  "storage and references",
  `
  int total;
  struct S {
    int field;
    static int shared;
    void f(int& parameter, std::pair<int, int> pair) {
      static int kept;
      auto& [left, right] = pair;
      int local;
      total; //: global
      field; //: field
      shared; //: global
      kept; //: global
      parameter; //: parameter reference
      left; //: binding reference
      local; //: local
      pair.first; //: field
      f; //: none
    }
  };`,
);

variables(
  "constants",
  `
  enum class Level { Low = 2, High };
  struct S { static constexpr int kMax = 1 << 4; const int perObject = 3; };
  void f(S s, const int given = 1) {
    const unsigned half = S::kMax / 2;
    const unsigned wrapped = -1;
    int changing = 1;
    half; //: local = 8
    Level::High; //: global = 3
    wrapped; //: local
    changing; //: local
    given; //: parameter
    s.perObject; //: field
  }`,
);

variables(
  "what is declared out of sight still has a symbol",
  `
  void Unseen::f() {
    items; //: field
  }
  void g() {
    items; //: global
  }`,
);

test("a field has one symbol however it is reached, and shadowing makes another", () => {
  const marks = marksIn(
    unitOf(`
    template <class T> struct Box {
      T value;
      void f() {
        value; //: field
        this->value; //: field
        int value;
        value; //: local
      }
    };
    void g(Box<int> box) {
      box.value; //: field
    }`),
  );
  const symbols = marks.map(({ bound, expression }) => bound.variableOf(expression));
  expect(symbols.map((symbol) => symbols.indexOf(symbol))).toEqual([0, 0, 2, 0]);
});

test("container calls are counted, with those on objects of unknown type", () => {
  const [definition] = unitOf(`
    void f(std::vector<int>* v, Mystery m) {
      v->push_back(v->size());
      for (auto it = m.begin(); it != m.end(); ++it) m.paint();
    }`).functions;
  expect(countContainerCalls(definition!.bind())).toEqual({ containerCalls: 4, untypedContainerCalls: 2 });
});
