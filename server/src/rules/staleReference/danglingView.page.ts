import type { PageText } from "../rule";

export const danglingViewPage: PageText = {
  why: [
    "Iterators, references and views borrow from a container and do not keep it alive. A local container is destroyed at the end of its block. A temporary one, such as the result of a getter that returns by value, is destroyed at the end of its statement.",
    "What was borrowed then points into released memory. It often still reads as before, until something else reuses that memory.",
  ],
  instead: [
    "Store the container in a variable that lives as long as you use it. From a function, return the container itself and not a view of it.",
  ],
  examples: [
    {
      title: "An iterator into a temporary",
      wrong: `
std::vector<int> loadScores();

int firstScore() {
  auto it = loadScores().begin();
  return *it;
}`,
      right: `
std::vector<int> loadScores();

int firstScore() {
  auto scores = loadScores();
  return scores.empty() ? 0 : scores.front();
}`,
    },
    {
      title: "A view of a local",
      wrong: `
std::string_view greeting(const std::string& name) {
  std::string text = "Hello, " + name;
  return text;
}`,
      right: `
std::string greeting(const std::string& name) {
  std::string text = "Hello, " + name;
  return text;
}`,
    },
  ],
  trap: "`-fsanitize=address,undefined` reports a use after free or after scope. For a short string that is returned from a function, also set `ASAN_OPTIONS=detect_stack_use_after_return=1`. `-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) catch it for iterators only.",
};
