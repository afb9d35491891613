import { describe, expect, test } from "vitest";
import { createLibrary } from "../../server/src/library/library";

const library = createLibrary();

function macro(name: string, from = library) {
  const model = from.macro(name);
  if (model?.kind === "assertion") return model.test;
  if (model?.kind === "foreach") return model.walksCopy ? "walks a copy" : "walks in place";
  return model && (model.whenArgument ? "may stop" : "stops");
}

describe("macros by their usual names", () => {
  test.each([
    ["true", "assert CHECK DCHECK ABSL_CHECK Q_ASSERT Q_ASSERT_X ASSERT_TRUE REQUIRE TR_ASSERT ceph_assert QVERIFY"],
    ["true", "BOOST_ASSERT_MSG ASSERT_HOST Expects"],
    ["false", "ASSERT_FALSE REQUIRE_FALSE"],
    ["==", "CHECK_EQ ABSL_DCHECK_EQ BOOST_REQUIRE_EQUAL QCOMPARE"],
    ["!=", "DCHECK_NE ASSERT_NE"],
    ["<", "CHECK_LT"],
    [">=", "GOOGLE_DCHECK_GE"],
    ["stops", "UNREACHABLE Q_UNREACHABLE NOTREACHED ASSERT_NOT_REACHED FAIL GTEST_SKIP MY_PANIC"],
    ["may stop", "LOG ABSL_LOG DLOG"],
    ["walks a copy", "foreach Q_FOREACH"],
    ["walks in place", "BOOST_FOREACH"],
    [undefined, "static_assert STATIC_ASSERT CHECK_OK EXPECT_THROW CUDA_CHECK NULL_CHECK LOG_IF ABORT_IF ON_FATAL"],
    [undefined, "CHECK_FATAL CHECKSUM check log FOREACH toString"],
  ])("%s: %s", (meaning, list) => {
    const names = list.split(" ");
    expect(names.map((name) => [name, macro(name)])).toEqual(names.map((name) => [name, meaning]));
  });

  test("a project adds its own", () => {
    const own = createLibrary({ assertionMacros: ["MUST"], noReturnFunctions: ["::base::die", "BAIL"] });
    expect([macro("MUST", own), macro("BAIL", own)]).toEqual(["true", "stops"]);
    expect(own.freeFunction("base::die")).toEqual({ kind: "intrinsic", intrinsic: "noReturn" });
    expect(library.freeFunction("base::die")).toBeUndefined();
  });
});

describe("free functions", () => {
  function overloads(name: string) {
    const known = library.freeFunction(name);
    const all = known && "overloads" in known ? known.overloads : undefined;
    return all?.map(({ parameters, result }) => `${parameters.join(" ")} → ${result}`);
  }

  test("one row serves each library's spelling", () => {
    expect(overloads("std::find")).toEqual(["first last value → found"]);
    expect(overloads("absl::c_find")).toEqual(["range value → found"]);
    expect(overloads("llvm::find")).toEqual(["range value → found"]);
    expect(overloads("std::ranges::find")?.slice(0, 2)).toEqual(["first last value → found", "range value → found"]);
  });

  test("std::ranges::remove gives a range, where std::remove gives a position", () => {
    expect(overloads("std::remove")).toEqual(["first last value → newEnd"]);
    expect(overloads("std::ranges::remove")).toContain("range value → newEndRange");
  });

  test("std::move is both a cast and an algorithm", () => {
    expect(library.freeFunction("std::move")).toMatchObject({ kind: "intrinsic", intrinsic: "move" });
    expect(overloads("std::move")).toEqual(["first last output → output"]);
  });

  test.each(["find", "mine::find", "std::contains", "llvm::shuffle", "std::views::sort"])("%s is unknown", (name) => {
    expect(library.freeFunction(name)).toBeUndefined();
  });
});
