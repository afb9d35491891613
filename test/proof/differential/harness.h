// Runs a generated function on every small input. Built with -fno-access-control, to reach debug mode's own bookkeeping.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <list>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include <sys/wait.h>
#include <unistd.h>

struct OutOfFuel {};
static int fuel;
static volatile int sink;

static void use(int value) { sink = value; }

/** The answers are one more input: each bit serves one call, and the last serves all later ones. */
constexpr int ANSWER_BITS = 4;
static int answers, asked, mostAsked;

static bool wanted(int) {
    asked = std::min(asked + 1, ANSWER_BITS);
    mostAsked = std::max(mostAsked, asked);
    return answers >> (asked - 1) & 1;
}

static void tick() {
    if (--fuel < 0) throw OutOfFuel{};
}

// The standard lets these things die where libstdc++ happens to keep them.

static void reallocate(std::vector<int>& c) { std::vector<int>(c).swap(c); }

static std::vector<int>::iterator reallocate(std::vector<int>& c, std::vector<int>::iterator kept) {
    const auto offset = kept - c.begin();
    reallocate(c);
    return c.begin() + offset;
}

static void rehash(std::unordered_map<int, int>& c) { c._Safe_sequence_base::_M_invalidate_all(); }

/** A hash table's end is a null pointer, which debug mode compares without asking whether it is dead. */
template <class Iterator> const Iterator& live(const Iterator& it) {
    if (it._M_singular()) std::abort();
    return it;
}

template <class Container> void killOldEnd(Container& c) {
    c._M_invalidate_if([&](auto position) { return position > c._M_base().cend(); });
}

static void killEndIfEmpty(std::deque<int>& c) {
    if (c.empty()) c._M_invalidate_all();
}

template <class Container> Container filled(const std::vector<int>& values) {
    Container c;
    for (int value : values) {
        if constexpr (requires { typename Container::mapped_type; }) c.emplace(value, value);
        else c.insert(c.end(), value);
    }
    return c;
}

/** Every sequence of up to three of 0, 1 and 2, and some longer ones. */
static std::vector<std::vector<int>> contents() {
    std::vector<std::vector<int>> all(1);
    for (std::size_t i = 0; all[i].size() < 3; ++i) {
        for (int value = 0; value < 3; ++value) {
            auto longer = all[i];
            longer.push_back(value);
            all.push_back(longer);
        }
    }
    all.insert(all.end(), {{3}, {2, 3}, {0, 1, 2, 3}, {3, 2, 1, 0}, {2, 2, 2, 2}, {0, 1, 2, 3, 4}, {4, 3, 2, 1, 0}});
    return all;
}

template <class Container> using Subject = void(Container&, Container&, int, bool);

template <class Container> void runOnAllInputs(Subject<Container>* subject) {
    static const auto inputs = contents();
    for (const auto& values : inputs) {
        for (int k = 0; k < 4; ++k) {
            for (bool flag : {false, true}) {
                mostAsked = 0;
                for (answers = 0; answers < 1 << mostAsked; ++answers) {
                    Container c = filled<Container>(values), d;
                    fuel = 20;
                    asked = 0;
                    try {
                        subject(c, d, k, flag);
                    } catch (OutOfFuel) {
                    }
                }
            }
        }
    }
}

/** A trap ends the process, so each function has its own. */
template <class Container> void report(Subject<Container>* subject) {
    const pid_t child = fork();
    if (child == 0) {
        runOnAllInputs(subject);
        _exit(0);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) _exit(2);
    std::puts(status == 0 ? "passes" : "traps");
    std::fflush(stdout);
}
