/** Macros that are known by name: exactly, or as a usual stem with a project's prefix. */
import type { MacroModel } from "./model";
import { byName, words } from "./rows";

type AssertedTest = Extract<MacroModel, { kind: "assertion" }>["test"];

export const ASSERTS_TRUE: MacroModel = { kind: "assertion", test: "true" };
export const NO_RETURN: MacroModel = { kind: "noReturn" };

/** `DFATAL` ends only a debug build, which is as much as `assert` does. */
const FATAL_LOG: MacroModel = { kind: "noReturn", whenArgument: ["FATAL", "QFATAL", "DFATAL"] };

function each(names: string, model: MacroModel): [string, MacroModel][] {
  return words(names).map((name) => [name, model]);
}

const EXACT: ReadonlyMap<string, MacroModel> = new Map([
  ...each("assert _ASSERT _ASSERTE __assume __builtin_assume Expects Ensures QVERIFY2 BOOST_TEST", ASSERTS_TRUE),
  ...each("QCOMPARE", { kind: "assertion", test: "==" }),
  ...each("FAIL GTEST_FAIL GTEST_SKIP QFAIL QSKIP BOOST_FAIL CPPUNIT_FAIL BOOST_THROW_EXCEPTION", NO_RETURN),
  ...each("Q_UNREACHABLE_RETURN BOOST_UNREACHABLE_RETURN", NO_RETURN),
  // No pattern for these: other macros named so differ in the order of their arguments, or yield iterators.
  ...each("foreach Q_FOREACH", { kind: "foreach", walksCopy: true }),
  ...each("BOOST_FOREACH BOOST_REVERSE_FOREACH", { kind: "foreach", walksCopy: false }),
]);

/** The macros of GoogleTest, Google Benchmark, Catch2, doctest, UnitTest++ and Boost.AssertedTest that take a fixture class. */
export const FIXTURE_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ...words(`TEST_F TEST_P TYPED_TEST TYPED_TEST_P GTEST_TEST_F BENCHMARK_F BENCHMARK_DEFINE_F BENCHMARK_TEMPLATE_F
    BENCHMARK_TEMPLATE_DEFINE_F TEST_CASE_METHOD SCENARIO_METHOD TEMPLATE_TEST_CASE_METHOD CATCH_TEST_CASE_METHOD
    TEST_CASE_PERSISTENT_FIXTURE TEST_CASE_FIXTURE DOCTEST_TEST_CASE_FIXTURE TEST_FIXTURE`).map(
    (name) => [name, 0] as const,
  ),
  ["BOOST_FIXTURE_TEST_CASE", 1],
]);

/** What may follow the stem of an assertion. Any other ending, as in `CHECK_OK` or `EXPECT_THROW`, tests something else. */
const ENDINGS: ReadonlyMap<string, AssertedTest> = new Map(
  byName<AssertedTest>({
    true: "TRUE MSG MESSAGE X HOST ALWAYS DEBUG",
    false: "FALSE",
    "==": "EQ EQUAL EQUALS",
    "!=": "NE NOT_EQUAL",
    "<": "LT",
    "<=": "LE",
    ">": "GT",
    ">=": "GE",
  }),
);

const PREFIX = "((?:[A-Z][A-Z0-9]*_)*?)";
const ASSERTION = new RegExp(
  `^${PREFIX}([DQP]?CHECK|D?ASSERT|EXPECT|REQUIRE|Q?VERIFY|ENSURE|ASSUME|QCOMPARE)(?:_(\\w+))?$`,
);
const LOWER_CASE_ASSERTION = /^((?:[a-z][a-z0-9]*_)+)assert$/;
const STOP = new RegExp(`^${PREFIX}(?:UNREACHABLE|NOT_?REACHED|FATAL|FATAL_ERROR|PANIC|ABORT)$`);
const LOG = new RegExp(`^${PREFIX}[DP]?LOG$`);

/** A prefix with one of these words negates the stem, makes it conditional or moves it to compile time. */
const CHANGES_MEANING = new Set(
  words("NO NON NOT IF UNLESS ON OR IS HAS SET GET MAYBE TRY SHOULD CAN ENABLE DISABLE SKIP EXPECT STATIC COMPILE"),
);

/** Before a bare `CHECK`, these name what is checked, or an API whose calls return zero for success. */
const NOT_A_CONDITION = new Set(
  words(`NULL NULLPTR ERROR ERR ERRNO STATUS RESULT RC HR BOUNDS RANGE INDEX SIZE LENGTH EMPTY END TYPE VERSION
    CUDA CUBLAS CUDNN NCCL HIP CL GL EGL VK MPI`),
);

export function macroNamed(name: string): MacroModel | undefined {
  return EXACT.get(name) ?? assertionNamed(name) ?? stopNamed(name);
}

function assertionNamed(name: string): MacroModel | undefined {
  const [, prefix, stem, ending] = ASSERTION.exec(name) ?? LOWER_CASE_ASSERTION.exec(name) ?? [];
  if (prefix === undefined || hasWord(prefix, CHANGES_MEANING)) return undefined;
  if (ending === undefined) return stem === "CHECK" && hasWord(prefix, NOT_A_CONDITION) ? undefined : ASSERTS_TRUE;
  const test = ENDINGS.get(ending);
  return test && { kind: "assertion", test };
}

function stopNamed(name: string): MacroModel | undefined {
  const stop = STOP.exec(name);
  const prefix = (stop ?? LOG.exec(name))?.[1];
  if (prefix === undefined || hasWord(prefix, CHANGES_MEANING)) return undefined;
  // `CHECK_FATAL(x)` and `ASSERT_ABORT(x)` take a condition or a statement; `ASSERT_NOT_REACHED()` takes nothing.
  if (/(CHECK|ASSERT|REQUIRE|VERIFY)_(FATAL|ABORT|PANIC|LOG)/.test(name)) return undefined;
  return stop ? NO_RETURN : FATAL_LOG;
}

function hasWord(prefix: string, wanted: ReadonlySet<string>): boolean {
  return prefix
    .toUpperCase()
    .split("_")
    .some((word) => wanted.has(word));
}
