/** Free functions, and the library types that are not containers. */
import { algorithmOverloads } from "./algorithms";
import type { FreeFunction, Intrinsic, IntrinsicResult, Method, WrapperKind } from "./model";
import { byName, eraseMany, words } from "./rows";

export const WRAPPERS: ReadonlyMap<string, WrapperKind> = new Map(
  byName<WrapperKind>({
    uniquePointer: "std::unique_ptr std::auto_ptr boost::scoped_ptr QScopedPointer",
    sharedPointer: `std::shared_ptr std::weak_ptr boost::shared_ptr boost::intrusive_ptr llvm::IntrusiveRefCntPtr
      QSharedPointer QPointer QSharedDataPointer QExplicitlySharedDataPointer`,
    optional: "std::optional std::expected tl::expected absl::optional absl::StatusOr boost::optional llvm::Optional",
    pair: "std::pair QPair",
    tuple: "std::tuple",
    reverseIterator: "std::reverse_iterator",
  }),
);

const INTRINSICS: ReadonlyMap<string, Intrinsic> = new Map(
  byName<Intrinsic>({
    next: "std::next std::ranges::next boost::next",
    prev: "std::prev std::ranges::prev boost::prior",
    advance: "std::advance std::ranges::advance",
    distance: "std::distance std::ranges::distance",
    move: "std::move std::move_if_noexcept boost::move",
    identity: `std::as_const std::forward std::ref std::cref std::launder qAsConst __builtin_expect
      Q_LIKELY Q_UNLIKELY ABSL_PREDICT_TRUE ABSL_PREDICT_FALSE BOOST_LIKELY BOOST_UNLIKELY LLVM_LIKELY LLVM_UNLIKELY`,
    addressOf: "std::addressof boost::addressof",
    swap: "std::swap std::ranges::swap boost::swap qSwap",
    exchange: "std::exchange absl::exchange qExchange",
    tie: "std::tie boost::tie",
    makePair: "std::make_pair qMakePair",
    get: "std::get",
    min: "std::min qMin",
    max: "std::max qMax",
    makeReverse: "std::make_reverse_iterator",
    inserter: "std::back_inserter std::front_inserter std::inserter",
    makeOwner: "std::make_unique std::make_shared absl::make_unique boost::make_shared",
    noReturn: `abort exit _exit _Exit quick_exit longjmp siglongjmp pthread_exit
      std::abort std::exit std::_Exit std::quick_exit std::longjmp std::terminate std::unreachable
      std::rethrow_exception std::throw_with_nested __builtin_unreachable __builtin_trap __builtin_abort __assert_fail
      qFatal qTerminate qBadAlloc boost::throw_exception llvm_unreachable llvm::report_fatal_error`,
  }),
);

/** Where the intrinsics of one kind differ in their results. */
const RESULTS: ReadonlyMap<string, IntrinsicResult> = new Map<string, IntrinsicResult>([
  ["std::as_const", { addsConst: true }],
  ["std::cref", { addsConst: true }],
  ["qAsConst", { addsConst: true }],
  ["std::make_shared", { isShared: true }],
  ["boost::make_shared", { isShared: true }],
]);

/** `std::begin(c)` is `c.begin()`. */
const FORWARDED: ReadonlyMap<string, string> = new Map(
  words("begin end cbegin cend rbegin rend crbegin crend size empty data").flatMap((method): [string, string][] => [
    [`std::${method}`, method],
    [`std::ranges::${method}`, method],
  ]),
);

const ERASE_IF: Method = { parameters: ["callback"], action: eraseMany("predicate"), result: "size" };
const ERASE_VALUE: Method = { parameters: ["value"], action: eraseMany("value"), result: "size" };

const AS_METHODS: ReadonlyMap<string, Method> = new Map([
  ["std::erase_if", { ...ERASE_IF, since: 20 }],
  ["std::erase", { ...ERASE_VALUE, since: 20 }],
  ["absl::erase_if", ERASE_IF],
  ["boost::unordered::erase_if", ERASE_IF],
  ["boost::container::erase_if", ERASE_IF],
  ["llvm::erase_if", { ...ERASE_IF, result: "void" }],
  // LLVM takes the value by copy, so it may be one of the elements.
  ["llvm::erase_value", { ...ERASE_VALUE, parameters: ["other"], result: "void" }],
  ["llvm::erase", { ...ERASE_VALUE, parameters: ["other"], result: "void" }],
]);

export function freeFunctionNamed(name: string): FreeFunction | undefined {
  const forwarded = FORWARDED.get(name);
  if (forwarded) return { kind: "forward", method: forwarded };
  const method = AS_METHODS.get(name);
  if (method) return { kind: "method", method };
  const intrinsic = INTRINSICS.get(name);
  const overloads = algorithmOverloads(name);
  if (overloads.length === 0) return intrinsic && { kind: "intrinsic", intrinsic, ...RESULTS.get(name) };
  return intrinsic ? { kind: "intrinsic", intrinsic, overloads } : { kind: "algorithm", overloads };
}
