// Applies an operation to containers of many sizes, and prints which handles outlived it.
#include <sanitizer/asan_interface.h>

#include <algorithm>
#include <cstdio>
#include <iterator>
#include <string>
#include <type_traits>
#include <vector>

// Large, so that a deque needs several blocks and Qt 5's QList keeps it on the heap.
struct Item {
  Item(int id = 0) : id(id) {}
  operator int() const { return id; }
  int id;
  char padding[60] = {};
};

// Shows the container below a stack or a queue.
template <class Adaptor> struct Opened : Adaptor {
  using Adaptor::c;
};

template <class C> auto& elementsOf(C& container) {
  if constexpr (requires { container.c; }) return container.c;
  else return container;
}

template <class It> int idAt(const It& it) {
  if constexpr (requires { it.key(); }) return it.key();
  else if constexpr (requires { it->second; }) return it->first;
  else return *it;
}

template <class C> auto elementFor(int id) {
  if constexpr (requires { typename C::mapped_type; }) return std::pair<int, Item>(id, id);
  else return typename C::value_type(id);
}

// Even ids are there from the start; what an operation adds is odd.
template <class C> void fill(C& container, int size) {
  for (int i = 0; i < size; ++i) {
    const int id = 2 * (i + 1);
    auto element = elementFor<C>(id);
    if constexpr (requires { container.constBegin().key(); }) container.insert(id, id);
    else if constexpr (requires { container.push_back(element); }) container.push_back(element);
    else if constexpr (requires { container.push_front(element); }) container.push_front(element);
    else container.insert(element);
  }
}

template <class C> size_t roomIn(const C& container) {
  if constexpr (requires { container.bucket_count(); }) return container.bucket_count();
  else if constexpr (requires { container.capacity(); }) return container.capacity();
  else if constexpr (requires { container.getMemorySize(); }) return container.getMemorySize();
  else return 0;
}

// What the arguments of an operation are taken from.
template <class C> struct Arguments {
  using Elements = std::remove_reference_t<decltype(elementsOf(std::declval<C&>()))>;
  using Element = decltype(elementFor<Elements>(0));
  C& c;
  decltype(std::declval<Elements&>().begin()) at;
  int size, index, present, fresh;
  Element value;
  std::vector<Element> more;
};

template <class C, class Result> const char* kindOfResult() {
  using Iterator = decltype(Arguments<C>::at);
  using Plain = std::remove_cvref_t<Result>;
  if constexpr (std::is_void_v<Result>) return "void";
  else if constexpr (std::is_same_v<Plain, bool>) return "bool";
  else if constexpr (std::is_reference_v<Result> && std::is_base_of_v<Plain, C>) return "self";
  else if constexpr (std::is_reference_v<Result>) return "reference";
  else if constexpr (std::is_same_v<Plain, Iterator>) return "iterator";
  else if constexpr (requires(Plain result) { Iterator(result.first); }) return "insertion";
  else return std::is_integral_v<Plain> ? "number" : "copy";
}

// Only libstdc++'s debug mode can tell, and it overlooks a string's reallocation, which the sanitizer sees.
template <class It> char fateOfIterator(const It& it, const void* element, bool isEnd) {
  if constexpr (requires { it._M_singular(); }) {
    if (it._M_singular() || (!isEnd && __asan_address_is_poisoned(element))) return 'x';
    return isEnd || idAt(it) >= 0 ? '.' : 'x';
  } else {
    return '?';
  }
}

template <class C> void observe(int trial, int size, int index, void (*operation)(Arguments<C>&)) {
  C container;
  auto& elements = elementsOf(container);
  using Elements = typename Arguments<C>::Elements;
  fill(elements, size);

  std::vector<decltype(elements.begin())> iterators;
  std::vector<const void*> addresses;
  std::vector<int> ids;
  for (auto it = elements.begin(); it != elements.end(); ++it) {
    iterators.push_back(it);
    addresses.push_back(&*it);
    ids.push_back(idAt(it));
  }
  iterators.push_back(elements.end());
  const size_t room = roomIn(elements);
  const int present = ids[std::min(index, size - 1)];
  Arguments<C> arguments{container, iterators[index], size, index, present, present + 1, elementFor<Elements>(present + 1),
                         {elementFor<Elements>(1), elementFor<Elements>(3)}};
  operation(arguments);

  // '-' is gone, 'x' has moved and '.' is where it was.
  std::string references(size, '-'), fates;
  int sizeAfter = 0;
  for (auto it = elements.begin(); it != elements.end(); ++it, ++sizeAfter) {
    const int old = std::find(ids.begin(), ids.end(), idAt(it)) - ids.begin();
    if (old < size) references[old] = addresses[old] == &*it ? '.' : 'x';
  }
  for (int i = 0; i <= size; ++i) fates += fateOfIterator(iterators[i], i < size ? addresses[i] : nullptr, i == size);
  std::printf("seen %d %d %d %d %s %s\n", trial, index, sizeAfter, room != roomIn(elements), references.c_str(), fates.c_str());
}

// `span` is how many elements the operation needs from its position on.
template <class C> void sweep(int trial, int span, const char* result, void (*operation)(Arguments<C>&)) {
  std::printf("result %d %s\n", trial, result);
  for (int size : {6, 7, 8, 11, 13, 15, 16, 30, 32, 47})
    for (int index : {0, size / 2, size - span}) observe<C>(trial, size, index, operation);
}

#define TRY(call)                                                                   \
  if constexpr (requires(Arguments<C>& a) { a.c.call; }) {                          \
    auto apply = [](Arguments<C>& a) -> decltype(auto) { return a.c.call; };        \
    using Result = std::invoke_result_t<decltype(apply), Arguments<C>&>;            \
    sweep<C>(trial, span, kindOfResult<C, Result>(), [](Arguments<C>& a) { a.c.call; }); \
  } else

struct Matches {
  bool operator()(int id) const { return id == wanted; }
  bool operator()(const std::pair<int, Item>& entry) const { return entry.first == wanted; }
  bool operator()(int, int id) const { return id == wanted; }
  int wanted;
};

// A name that two bases declare is ambiguous, which tells whether the first has it.
#define DEFINE_PROBE(name)                                                              \
  struct Declares_##name { int name; };                                                 \
  template <class C> struct Both_##name : C, Declares_##name {};                        \
  template <class C> constexpr bool lacks_##name = requires { &Both_##name<C>::name; };

template <class C> void observeMove(const char* name) {
  C from;
  fill(elementsOf(from), 3);
  const void* first = &*elementsOf(from).begin();
  C to(std::move(from));
  std::printf("moved %s %d\n", name, first == &*elementsOf(to).begin());
}
