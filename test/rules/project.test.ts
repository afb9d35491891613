import { describe } from "vitest";
import { checks } from "../support/marked";

describe("chains across files", () => {
  const steps = Array.from({ length: 8 }, (_, i) => i + 1);
  checks(
    "eight calls, each in a file of its own",
    `#include "queue.h"
    void Queue::run() { for (int job : jobs) step1(); } // warning modified-while-iterating`,
    {
      "queue.h": `struct Queue { std::vector<int> jobs; void run(); ${steps.map((i) => `void step${i}();`).join("")} };`,
      ...Object.fromEntries(
        steps.map((i) => [
          `step${i}.cpp`,
          `#include "queue.h"\nvoid Queue::step${i}() { ${i < 8 ? `step${i + 1}();` : "jobs.push_back(1);"} }`,
        ]),
      ),
    },
  );

  checks(
    "a reference that comes from one of two containers, or from inside a loop",
    `#include "store.h"
    void f(Store& store, bool isHot) {
      int& slot = store.pick(isHot);
      store.addCold();
      use(slot); // warning stale-reference
    }
    void g(Store& store) {
      int* slot = store.find(1);
      store.addCold();
      if (slot) use(*slot); // warning stale-reference
    }`,
    {
      "store.h": "struct Store { std::vector<int> hot, cold; int& pick(bool); int* find(int); void addCold(); };",
      "store.cpp": `#include "store.h"
      int& Store::pick(bool isHot) { return isHot ? hot.at(0) : cold.at(0); }
      int* Store::find(int x) { for (int& each : cold) if (each == x) return &each; return nullptr; }
      void Store::addCold() { cold.push_back(0); }`,
    },
  );

  checks(
    "a static function of the same name is another function, and so are two that are as near",
    `#include "api.h"
    void f() { for (int x : items) grow(); }
    void g() { for (int x : items) twice(); }`,
    {
      "api.h": "extern std::vector<int> items; void grow(); void twice();",
      "a.cpp": "extern std::vector<int> items; static void grow() { items.push_back(1); }",
      "one/b.cpp": `#include "api.h"\nvoid twice() { items.push_back(1); }`,
      "two/b.cpp": `#include "api.h"\nvoid twice() {}`,
    },
  );

  checks(
    "a cyclic hierarchy and mutual recursion",
    `struct A; struct B;
    struct A : B { virtual void f(); };
    struct B : A { void f() override; };
    struct World { std::vector<A*> all; void ping(); void pong(); void run() { for (A* a : all) { a->f(); ping(); } } };
    void World::ping() { pong(); }
    void World::pong() { ping(); }`,
  );
});

const SUBJECT = `struct Subject; struct Observer { virtual void notified(Subject&) = 0; };
  struct Once : Observer { void notified(Subject& s) override; };
  struct Calm : Observer { void notified(Subject&) override {} };`;
const ONCE = "void Once::notified(Subject& s) { s.remove(this); }";
const ERASE = "all.erase(std::remove(all.begin(), all.end(), o), all.end());";
const subject = (members: string) =>
  `${SUBJECT} struct Subject { std::vector<Observer*> all; void add(Observer* o) { all.push_back(o); }\n${members}\n}; ${ONCE}`;

describe("an observer that removes itself", () => {
  const walk = "for (Observer* o : all) o->notified(*this);";
  const remove = `void remove(Observer* o) { ${ERASE} }`;
  checks("may be in the list", subject(`${remove} void notify() { ${walk} } // information modified-while-iterating`));
  checks(
    "is not deferred by a flag that nothing sets",
    subject(`bool busy; void remove(Observer* o) { if (busy) return; ${ERASE} }
      void notify() { ${walk} } // information modified-while-iterating`),
  );
  checks(
    "is put into the list",
    `${subject(`${remove} void notify() { ${walk} } // warning modified-while-iterating`)}
    void setUp(Subject& s) { s.add(new Once); }`,
  );
  checks(
    "is never put into the list",
    `${subject(`${remove} void notify() { ${walk} }`)} void setUp(Subject& s) { s.add(new Calm); }`,
  );

  for (const [cure, members] of Object.entries({
    "a snapshot": `${remove} void notify() { auto copy = all; for (Observer* o : copy) o->notified(*this); }`,
    "a swap": `${remove} void notify() { std::vector<Observer*> now; now.swap(all); for (auto* o : now) o->notified(*this); }`,
    "a flag": `bool busy; void remove(Observer* o) { if (busy) return; ${ERASE} }
      void notify() { busy = true; ${walk} busy = false; }`,
    "a depth count": `int depth; void remove(Observer* o) { if (depth > 0) return; ${ERASE} }
      void notify() { ++depth; ${walk} --depth; }`,
    "a guard object": `int depth; bool isBusy() const { return depth != 0; }
      void remove(Observer* o) { if (isBusy()) return; ${ERASE} } void notify() { Scope scope(depth); ${walk} }`,
    "a flag that its caller sets": `bool busy; void remove(Observer* o) { if (busy) return; ${ERASE} }
      void notifyAll() { ${walk} } void notify() { busy = true; notifyAll(); busy = false; }`,
    tombstones: `void remove(Observer* o) { std::replace(all.begin(), all.end(), o, (Observer*)nullptr); }
      void notify() { for (Observer* o : all) if (o) o->notified(*this); }`,
    "an index": `${remove} void notify() { for (size_t i = 0; i < all.size(); ++i) all[i]->notified(*this); }`,
    "a break": `${remove} void notify() { for (Observer* o : all) { o->notified(*this); break; } }`,
    "a restart": `bool dirty; void remove(Observer* o) { ${ERASE} dirty = true; }
      void notify() { for (Observer* o : all) { o->notified(*this); if (dirty) return; } }`,
    "another subject": `${remove} void notify(Subject& other) { for (Observer* o : all) o->notified(other); }`,
  }))
    checks(`is harmless with ${cure}`, subject(members));
});

describe("stored callables", () => {
  const SIGNAL = `template <class... Args> struct Signal {
    std::vector<std::function<void(Args...)>> slots;
    void connect(std::function<void(Args...)> slot) { slots.push_back(std::move(slot)); }
    void fire(Args... args) { for (auto& slot : slots) slot(args...); }
  };`;
  checks(
    "a home-made signal runs its own slots, and no other's",
    `${SIGNAL}
    struct Level {
      std::vector<int> units;
      Signal<int> died, moved;
      Level() { died.connect([this](int) { units.clear(); }); moved.connect([](int) {}); }
      void kill() { for (int unit : units) died.fire(unit); } // warning modified-while-iterating
      void move() { for (int unit : units) moved.fire(unit); }
    };`,
  );

  checks(
    "Qt's signals, unless they are queued",
    `class Model : public QObject {
      Q_OBJECT
      std::vector<int> rows;
      Model() {
        connect(this, &Model::changed, this, &Model::reload);
        connect(this, SIGNAL(edited(int)), this, SLOT(reload()));
        connect(this, &Model::touched, [this] { rows.push_back(1); });
        connect(this, &Model::later, this, &Model::reload, Qt::QueuedConnection);
      }
      void a() { for (int row : rows) emit changed(); } // warning modified-while-iterating
      void b() { for (int row : rows) emit edited(row); } // warning modified-while-iterating
      void c() { for (int row : rows) emit touched(); } // warning modified-while-iterating
      void d() { for (int row : rows) emit later(); }
    public slots:
      void reload() { rows.clear(); }
    signals:
      void changed(); void edited(int); void touched(); void later();
    };`,
  );

  checks(
    "a handler runs for its own event",
    `struct Bus {
      std::map<std::string, std::vector<std::function<void(int)>>> handlers;
      void on(const std::string& event, std::function<void(int)> f) { handlers[event].push_back(f); }
      void fire(const std::string& event, int id) { for (auto& f : handlers[event]) f(id); }
    };
    struct Jobs {
      Bus bus;
      std::set<int> live;
      Jobs() { bus.on("done", [this](int id) { live.erase(id); }); }
      void poll() { for (int id : live) bus.fire("progress", id); }
      void finish() { for (int id : live) bus.fire("done", id); } // warning modified-while-iterating
    };`,
  );

  checks(
    "a slot in a map that disconnects itself",
    `struct Signal {
      std::map<int, std::function<void()>> slots;
      int connect(std::function<void()> f) { slots.emplace(1, f); return 1; }
      void disconnect(int id) { slots.erase(id); }
      void fire() { for (auto& slot : slots) slot.second(); } // information modified-while-iterating
    };
    struct Splash { int id; void watch(Signal& done) { id = done.connect([this, &done] { done.disconnect(id); }); } };`,
  );

  checks(
    "sigc++ and Boost.Signals2",
    `struct View {
      std::vector<int> rows;
      sigc::signal<void()> changed;
      boost::signals2::signal<void()> closed;
      View() { changed.connect(sigc::mem_fun(*this, &View::reload)); closed.connect([this] { reload(); }); }
      void reload() { rows.clear(); }
      void a() { for (int row : rows) changed.emit(); } // warning modified-while-iterating
      void b() { for (int row : rows) closed(); } // warning modified-while-iterating
    };`,
  );

  checks(
    "a pointer to a member, and one to a C function",
    `std::vector<int> pending;
    void enqueue() { pending.push_back(1); }
    struct Machine {
      std::vector<int> stack;
      void (Machine::*action)();
      void (*hook)();
      Machine() : action(&Machine::push), hook(enqueue) {}
      void push() { stack.push_back(1); }
      void a() { for (int x : stack) (this->*action)(); } // warning modified-while-iterating
      void b() { for (int x : pending) hook(); } // warning modified-while-iterating
    };`,
  );

  checks(
    "a callback that is passed in changes its own object's list, or another's",
    `struct Bag {
      std::vector<int> items;
      void add(int x) { items.push_back(x); }
      void each(std::function<void(int)> f) { for (int x : items) f(x); } // warning modified-while-iterating
      void visit(std::function<void(int)> f) { for (int x : items) f(x); }
    };
    void twice(Bag& bag) { bag.each([&](int x) { bag.add(x); }); }
    void copy(Bag& from, Bag& to) { from.visit([&](int x) { to.add(x); }); }`,
  );
});

describe("which object it is", () => {
  checks(
    "one object is not of two classes",
    `struct Creature { virtual void hit(); virtual void rest(); };
    struct Player : Creature { void hit() override { rest(); } };
    struct Monster : Creature {
      std::vector<int> targets;
      void rest() override { targets.clear(); }
      void think() { for (int target : targets) hit(); }
    };`,
  );

  checks(
    "a member of the same class, and a default argument that rules the change out",
    `struct Tags { std::vector<int> all; void add(int x) { all.push_back(x); } int get(bool create = false) { if (create) add(0); return 0; } };
    struct Config {
      Tags* own;
      void merge(Tags& other) { for (int x : other.all) own->add(x); }
      void read(Tags& tags) { for (int x : tags.all) tags.get(); }
    };`,
  );

  checks(
    "a back pointer that the owner set, and a child's own list",
    `struct Node {
      Node* parent;
      std::vector<Node*> children;
      void adopt(Node* child) { child->parent = this; children.push_back(child); }
      void split() { parent->adopt(new Node); }
      void prune() { children.clear(); }
      void a() { for (Node* child : children) child->split(); } // warning modified-while-iterating
      void b() { for (Node* child : children) child->prune(); }
      void c() { for (Node* child : children) parent->adopt(child); }
    };`,
  );

  checks(
    "a pointer that may be this",
    `struct Room {
      std::vector<int> guests;
      void add(int x) { guests.push_back(x); }
      void f(Room* next) { Room* to = next ? next : this; for (int x : guests) to->add(x); } // warning modified-while-iterating
    };`,
  );

  checks(
    "a singleton",
    `struct Registry {
      std::vector<int> all;
      static Registry& instance() { static Registry one; return one; }
      static Registry* get() { static Registry* one = new Registry; return one; }
      void run();
    };
    void enrol() { Registry::instance().all.push_back(1); }
    void enlist() { Registry::get()->all.push_back(1); }
    void f() { for (int x : Registry::instance().all) enrol(); } // warning modified-while-iterating
    void g() { for (int x : Registry::get()->all) enlist(); } // warning modified-while-iterating
    void Registry::run() { for (int x : all) enrol(); } // warning modified-while-iterating`,
  );

  checks(
    "a cache that its getter rebuilds when a predicate says so",
    `struct Context {
      std::map<int, Tree> trees;
      unsigned valid;
      bool isValid(unsigned which) { return (valid & which) == which; }
      void reset() { trees.clear(); valid |= 1; }
      Tree* treeOf(int id) { if (!isValid(1)) reset(); return &trees[id]; }
    };
    void f(Context& context) { Tree* a = context.treeOf(1); Tree* b = context.treeOf(2); a->merge(b); }`,
  );

  checks(
    "a weak back pointer, a base's constructor and a member's destructor",
    `struct Lobby;
    struct Seat { Seat(Lobby& lobby); ~Seat(); Lobby& lobby; };
    struct Sofa : Seat { Sofa(Lobby& lobby) : Seat(lobby) {} };
    struct Guest { Seat seat; };
    struct Player { std::weak_ptr<Lobby> lobby; int id; void timeOut(); };
    struct Lobby {
      std::map<int, std::shared_ptr<Player>> players;
      std::vector<Seat*> seats;
      std::unique_ptr<Guest> guest;
      void tick() { for (auto& [id, player] : players) player->timeOut(); } // information modified-while-iterating
      void grow() { for (Seat* seat : seats) new Sofa(*this); } // warning modified-while-iterating
      void evict() { for (Seat* seat : seats) guest.reset(); } // information modified-while-iterating
    };
    Seat::Seat(Lobby& owner) : lobby(owner) { owner.seats.push_back(this); }
    Seat::~Seat() { lobby.seats.clear(); }
    void Player::timeOut() { if (auto owner = lobby.lock()) owner->players.erase(id); }`,
  );

  checks(
    "a handle that comes back through a parameter",
    `struct Mesh {
      std::vector<int> points;
      bool pick(int** found) { for (int& point : points) if (point) { *found = &point; return true; } return false; }
      void drag() { int* point; if (!pick(&point)) return; points.push_back(0); ++*point; } // warning stale-reference
    };`,
  );

  checks(
    "constructors, destructors and operators",
    `struct Item;
    std::vector<Item*> items;
    struct Item { Item() { items.push_back(this); } };
    struct Ticket { ~Ticket() { items.clear(); } };
    struct Log { std::vector<int> lines; Log& operator<<(int x) { lines.push_back(x); return *this; } };
    void a() { for (Item* item : items) new Item; } // warning modified-while-iterating
    void b() { for (Item* item : items) { Ticket ticket; } } // warning modified-while-iterating
    void c(Log& log) { for (int line : log.lines) log << line; } // warning modified-while-iterating`,
  );
});
