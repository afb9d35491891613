import { describe } from "vitest";
import { types } from "./marks";

describe("declared types", () => {
  types(
    "aliases, at any level",
    `
    typedef std::vector<int> Ints;
    template <class T> using Table = std::map<std::string, T>;
    namespace a::b { using Names = std::list<std::string>; }
    namespace short_name = a::b;
    void f(Ints ints, const Table<Ints>& table, short_name::Names* names) {
      using Local = std::deque<Ints>;
      Local local;
      ints; //: vector<int>
      table; //: const map<string, vector<int>>
      names; //: pointer to list<string>
      local; //: deque<vector<int>>
    }`,
  );

  types(
    "nested types of containers",
    `
    using Map = std::map<int, std::string>;
    void f(Map m, Map::const_iterator it, Map::value_type entry, Map::size_type n, Map::mapped_type text) {
      decltype(m)::reverse_iterator last;
      it; //: iterator of const map<int, string>
      entry; //: pair<const int, string>
      n; //: size
      text; //: string
      last; //: reverse iterator of map<int, string>
    }`,
  );

  types(
    "auto and decltype",
    `
    void f(const std::vector<std::string>& v) {
      auto copy = v;
      auto& same = v;
      const auto* address = &copy;
      decltype(auto) first = v.front();
      decltype(copy.begin()) it;
      copy; //: vector<string>
      same; //: const vector<string>
      address; //: pointer to const vector<string>
      first; //: const string
      it; //: iterator of vector<string>
    }`,
  );

  types(
    "deduced template arguments",
    `
    void f(std::list<int> l) {
      std::vector listed{1, 2};
      std::vector ranged(l.begin(), l.end());
      std::array fixed = {1.0, 2.0, 3.0};
      std::pair both{1, l};
      listed; //: vector<int>
      ranged; //: vector<int>
      fixed; //: array<float, 3>
      both; //: pair<int, list<int>>
    }`,
  );

  types(
    "sizes from constants, enums and initializers",
    `
    constexpr int kRows = 2 * 3;
    enum { A, B, Count };
    void f(int decays[4]) {
      std::array<int, kRows + 1> a;
      int counted[Count];
      int listed[] = {1, 2, 3};
      a; //: array<int, 7>
      counted; //: array<int, 2>
      listed; //: array<int, 3>
      decays; //: pointer to int
    }`,
  );

  types(
    "bare names fall back to std, unless the user has them",
    `
    struct list { int head; };
    void f(vector<int> v, list l, Mystery m) {
      v; //: vector<int>
      l; //: list
      m; //: ?
    }`,
  );

  types(
    "the tables beat a library's own source",
    `
    #include "absl/flat_hash_map.h"
    void f(absl::flat_hash_map<int, int> m) {
      m; //: absl::flat_hash_map<int, int>
    }`,
    { "absl/flat_hash_map.h": "namespace absl { template <class K, class V> class flat_hash_map {}; }" },
  );

  types(
    "an alias that differs between configurations is unknown",
    `
    #ifdef FAST
    using Jobs = std::vector<int>;
    #else
    using Jobs = std::list<int>;
    #endif
    void f(Jobs jobs) {
      jobs; //: ?
    }`,
  );

  types(
    "a name means what it does where it stands",
    `
    std::set<int> x;
    void f() {
      x; //: set<int>
      std::list<int> x;
      {
        std::vector<int> x;
        x; //: vector<int>
        ::x; //: set<int>
      }
      for (int x : x) {
        x; //: int
      }
      x; //: list<int>
    }`,
  );
});

describe("expressions", () => {
  types(
    "elements and iterators",
    `
    void f(std::map<int, std::vector<std::string>>& m, std::vector<int> v) {
      m[1]; //: vector<string>
      m.at(1).back(); //: string
      m.find(1)->second[0]; //: string
      m.emplace(1, 2).first; //: iterator of map<int, vector<string>>
      v.cbegin(); //: iterator of const vector<int>
      v.rbegin().base(); //: iterator of vector<int>
      v.end() - 1; //: iterator of vector<int>
      v.end() - v.begin(); //: long
      v.size() - 1; //: size
      v.data() + 1; //: pointer to int
      std::prev(v.end()); //: iterator of vector<int>
      std::find(v.begin(), v.end(), 1); //: iterator of vector<int>
      std::ranges::find(v, 1); //: iterator of vector<int>
      std::as_const(v); //: const vector<int>
    }`,
  );

  types(
    "smart pointers, optionals and tuples",
    `
    struct Node { std::vector<int> edges; };
    void f(std::unique_ptr<Node> p, std::optional<Node> o, std::tuple<int, Node> t) {
      p->edges; //: vector<int>
      p.get(); //: pointer to Node
      o->edges; //: vector<int>
      o.value().edges; //: vector<int>
      std::get<1>(t).edges; //: vector<int>
      std::make_shared<Node>(); //: shared to Node
    }`,
  );

  types(
    "range-for variables and structured bindings",
    `
    struct Entry { int id; std::string name; };
    void f(const std::map<int, Entry>& m, QMap<int, QString> q) {
      for (auto& [key, entry] : m) {
        auto [id, name] = entry;
        key; //: const int
        entry; //: const Entry
        name; //: string
      }
      for (auto value : q) {
        value; //: QString
      }
    }`,
  );

  types(
    "lambdas",
    `
    void f(std::vector<std::string> v) {
      auto get = [&]() -> auto& { return v; };
      get(); //: vector<string>
      [copy = v] {
        copy; //: vector<string>
      };
      std::sort(v.begin(), v.end(), [](const auto& a, auto b) {
        a; //: const string
        b; //: string
      });
      std::accumulate(v.begin(), v.end(), 0, [](auto total, auto& next) {
        total; //: ?
        next; //: ?
      });
    }`,
  );

  types(
    "views",
    `
    void f(std::map<int, std::string>& m, std::vector<int>& v) {
      for (auto& name : m | std::views::values | std::views::take(2)) {
        name; //: string
      }
      *std::views::reverse(v).begin(); //: int
      *(v | std::views::transform(g)).begin(); //: ?
    }`,
  );

  types(
    "a conditional has a type only if its branches agree",
    `
    void f(bool b, std::vector<int> v, std::vector<int> w, std::list<int> l) {
      b ? v : w; //: vector<int>
      b ? v : mystery(); //: ?
      b ? v.begin() : v.end(); //: iterator of vector<int>
    }`,
  );
});

describe("classes", () => {
  types(
    "fields, through bases and const",
    `
    struct Base { std::vector<int> items; mutable std::set<int> cache; };
    struct Derived : Base { void read() const; static void make(); };
    void Derived::read() const {
      items; //: const vector<int>
      this->cache; //: set<int>
    }`,
  );

  types(
    "members of class templates",
    `
    template <class T, class C = std::deque<T>> struct Queue {
      using Items = C;
      C items;
      T& top();
      auto& all() { return items; }
    };
    struct Names : Queue<std::string> {};
    void f(Queue<int> q, Queue<int, std::list<int>>::Items l, Names names) {
      q.items; //: deque<int>
      q.all(); //: deque<int>
      l; //: list<int>
      names.top(); //: string
    }`,
  );

  types(
    "function templates",
    `
    template <class T> T& pick(std::vector<T>& from);
    template <class C> auto first(C& c) { return c.begin(); }
    template <class C> auto last(C& c) -> decltype(c.end());
    template <class T> T make();
    void f(std::vector<std::string> v) {
      pick(v); //: string
      first(v); //: iterator of vector<string>
      last(v); //: iterator of vector<string>
      make<std::set<int>>(); //: set<int>
    }`,
  );

  types(
    "a class that looks like a container is a class",
    `
    struct Bag {
      struct Cursor { std::string& operator*(); };
      Cursor begin(); Cursor end(); int find(int); std::list<int>& operator[](int);
    };
    void f(Bag bag) {
      bag.find(1); //: int
      bag[0]; //: list<int>
      for (auto& item : bag) {
        item; //: string
        bag; //: Bag
      }
    }`,
  );

  types(
    "a class that derives from a container is one",
    `
    struct Path : std::vector<int> {
      std::string label;
      void f() const {
        begin(); //: iterator of const Path: vector<int>
      }
    };
    void f(Path path) {
      path.label; //: string
      path[0]; //: int
    }`,
  );

  types(
    "the user's smart pointers",
    `
    struct Node { std::vector<int> edges; };
    template <class T> struct Ref { T* operator->() const; T& operator*() const; };
    void f(Ref<Node> node) {
      node->edges; //: vector<int>
      (*node).edges; //: vector<int>
    }`,
  );

  types(
    "local classes",
    `
    void f() {
      using Ids = std::vector<int>;
      struct Frame { Ids ids; };
      std::stack<Frame> frames;
      frames.top().ids; //: vector<int>
    }`,
  );

  types(
    "test fixtures",
    `
    struct QueueTest : testing::Test { std::deque<int> queue; };
    TEST_F(QueueTest, Pops) {
      queue; //: deque<int>
    }
    TEST(QueueTest, HasNoFixture) {
      queue; //: ?
    }`,
  );

  types(
    "a class that a header only declares is completed where it is used",
    `
    #include "owner.h"
    #include "part.h"
    void f(Owner& owner) {
      owner.part()->ids; //: vector<int>
      owner.parts[0]->ids; //: vector<int>
    }`,
    {
      "owner.h": "struct Part; struct Owner { Part* part(); std::vector<std::unique_ptr<Part>> parts; };",
      "part.h": "struct Part { std::vector<int> ids; };",
    },
  );
});

describe("objects of unknown type", () => {
  types(
    "are containers if they are used as such",
    `
    template <class C> void f(C& c, C* p, C& other) {
      for (auto it = c.begin(); it != c.end(); ++it) {
        it; //: iterator of container<?>
      }
      for (auto& x : *p) p->erase(x);
      p; //: pointer to container<?>
      other.size();
      other; //: ?
    }
    void Unseen::g() {
      for (auto& job : jobs) this->jobs.push_back(job);
      jobs; //: container<?>
    }`,
  );

  types(
    "are not containers for having a begin and an end",
    `
    void f(Painter& painter) {
      painter.begin(device);
      painter.end();
      painter; //: ?
    }`,
  );
});

types(
  "a nested class that is defined later",
  `
  #include "widget.h"
  struct Local { struct Data; Data* data; };
  struct Local::Data { std::list<int> items; };
  struct Widget::Data { std::vector<int> items; };
  void Widget::f(Local local) {
    data->items; //: vector<int>
    local.data->items; //: list<int>
  }`,
  { "widget.h": "struct Widget { struct Data; std::unique_ptr<Data> data; void f(Local); };" },
);

types(
  "a class template that a header only declares",
  `
  #include "user.h"
  #include "table.h"
  namespace lib {
  void User::f() {
    table.rows; //: vector<int>
    this->table.rows; //: vector<int>
  }
  }`,
  {
    "user.h": "namespace lib { template <class T> class Table; struct User { Table<int>& table; void f(); }; }",
    "table.h": "namespace lib { template <class T> struct Table { std::vector<T> rows; }; }",
  },
);

types(
  "of two definitions under #if, the fuller counts",
  `
  #ifdef NO_CACHE
  struct Cache {};
  #else
  struct Cache { std::vector<int> lines; };
  #endif
  void f(Cache cache) {
    cache.lines; //: vector<int>
  }`,
);

types(
  "macros that stand for a type or a number in a declaration",
  `
  #include "config.h"
  #define HashMap std::unordered_map
  #define Ints std::vector<int>
  #define Ping Pong
  #define Pong Ping
  struct Table { HashMap<int, Ints> rows; std::array<int, WIDTH> cells; int twice[2 * WIDTH]; Ping ping; };
  void f(Table table, Ints& ints) {
    table.rows; //: unordered_map<int, vector<int>>
    table.cells; //: array<int, 4>
    table.twice; //: array<int, 8>
    table.ping; //: ?
    ints; //: vector<int>
  }`,
  { "config.h": "#define WIDTH (3 + 1)" },
);
