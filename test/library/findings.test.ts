/** The tables as users meet them. Each line that must be reported ends in its rule. */
import { expect, test } from "vitest";
import { analyse } from "../support/findings";

function finds(title: string, text: string) {
  test(title, () => {
    const lines = text.split("\n");
    const { findings, unit } = analyse(text);
    const codeAt = (offset: number) => lines[unit.file.positionAt(offset).line - 1]!.split("//")[0]!.trim();
    const found = findings
      .filter(({ severity, strictOnly }) => severity !== "hint" && !strictOnly)
      .map(({ rule, node }) => `${codeAt(node.start)} ${rule}`);
    const expected = lines.filter((line) => line.includes("//")).map((line) => line.trim().replace("// ", ""));
    expect(found).toEqual(expected);
  });
}

finds(
  "Qt's foreach walks a copy, and a range-for does not",
  `void a(QList<int>& list) {
    foreach (int n, list) if (n < 0) list.removeAll(n);
  }
  void b(QList<int>& list) {
    for (int n : list)
      if (n < 0) list.removeOne(n); // modified-while-iterating
  }
  void c(QVector<int>& list) {
    for (int n : list)
      list << n; // modified-while-iterating
  }
  void d(QMap<int, int>& map) {
    for (int key : map.keys()) map.remove(key);
  }`,
);

finds(
  "Qt's maps",
  `void a(QMap<int, int>& map) {
    for (auto it = map.begin(); it != map.end();
         ++it) // invalid-iterator
      if (it.value() == 0) map.erase(it);
  }
  int b(QHash<int, int>& hash, int key) {
    int& first = hash[key];
    hash.insert(key + 1, 0);
    return first + hash.value(7);
  }
  int c(const QMap<int, int>& map) { return map[1]; }
  int d(QMap<int, int>& map, int key) {
    auto it = map.find(key);
    map.remove(key);
    return it == map.end(); // invalid-iterator
  }`,
);

finds(
  "Qt's lists",
  `int a() {
    QList<int> list;
    return list.takeFirst(); // empty-access
  }
  int b(QList<int> list) {
    int sum = 0;
    for (int i = 0; i <= list.count(); ++i)
      sum += list.at(i); // out-of-bounds
    for (int i = 0; i < list.size() - 1; ++i) sum += list[i + 1] + list.value(i + 9);
    for (int i = list.size() - 1; i >= 0; --i) if (list[i] == 0) list.removeAt(i);
    return sum;
  }
  QString c(Unseen more) {
    QStringList names;
    names << "a" << "b";
    names.append(more);
    names += more;
    return names.first() + names[1] + names.at(4);
  }
  int d(QVector<int>& list) {
    int& first = list.first();
    list.append(1);
    return first; // stale-reference
  }
  void e(QQueue<int> queue) { while (!queue.isEmpty()) if (queue.dequeue()) queue.enqueue(0); }
  QString f(QString text) {
    QStringList names;
    names.append("a");
    return names.last() + text.split(',').first();
  }`,
);

finds(
  "temporaries that libraries make",
  `void a(QString text) {
    const char* bytes = text.toUtf8().constData();
    use(bytes); // dangling-view
    use(text.toUtf8().constData());
  }
  void b(std::ostringstream& out) {
    const char* text = out.str().c_str();
    use(text); // dangling-view
  }
  void c(int n) {
    absl::string_view view = absl::StrCat(n);
    use(view); // dangling-view
  }
  void d(QHash<int, int> hash) {
    std::sort(hash.keys().begin(), hash.keys().end()); // mismatched-container
  }
  void e(llvm::StringRef name) {
    llvm::StringRef trimmed = name.trim().drop_front(1);
    use(trimmed);
    llvm::StringRef lower = name.lower();
    use(lower); // dangling-view
  }`,
);

finds(
  "flat tables move their elements, and node tables do not",
  [
    "absl::flat_hash_map",
    "boost::container::flat_map",
    "llvm::DenseMap",
    "absl::btree_map",
    "std::flat_map",
    "absl::node_hash_map",
  ]
    .map(
      (map, index) => `int f${index}(${map}<int, int>& map) {
        int& first = map[1];
        map.insert({2, 2});
        return first + ${index};${map.includes("node") ? "" : " // stale-reference"}
      }`,
    )
    .join("\n"),
);

finds(
  "erasing while iterating",
  `void a(absl::flat_hash_set<int>& set) {
    for (auto it = set.begin(); it != set.end();) if (*it) set.erase(it++); else ++it;
  }
  void b(absl::btree_set<int>& set) {
    for (auto it = set.begin();
         it != set.end();) // invalid-iterator
      if (*it) set.erase(it++); else ++it;
  }
  void c(llvm::DenseMap<int, int>& map) {
    for (auto it = map.begin(), end = map.end(); it != end; ++it) if (it->second) map.erase(it);
  }
  void d(llvm::SmallVectorImpl<int>& work) {
    while (!work.empty()) if (int n = work.pop_back_val()) work.push_back(n - 1);
  }`,
);

finds(
  "views",
  `void a(std::vector<int>& v) {
    for (int n : v | std::views::reverse)
      v.push_back(n); // modified-while-iterating
  }
  void b(std::vector<int>& v) {
    std::ranges::remove(v, 0); // incomplete-erase-remove
  }
  void c(std::vector<int>& v) {
    auto rest = std::ranges::remove(v, 0);
    v.erase(rest.begin(), rest.end());
    auto [first, last] = std::ranges::unique(v);
    v.erase(first, last);
  }`,
);

finds(
  "a class that derives from a container, or forwards to one",
  `struct Path : std::vector<int> {
    void trim() { for (int n : *this)
      if (n) push_back(0); // modified-while-iterating
    }
  };
  template <class T> class Bag {
    std::vector<T> items;
  public:
    auto begin() { return items.begin(); }
    auto end() { return items.end(); }
    T& front() { return items.front(); }
    void add(T item) { items.push_back(item); }
  };
  int a(Bag<int>& bag) {
    for (int n : bag)
      bag.add(n); // modified-while-iterating
    int& first = bag.front();
    bag.add(1);
    return first; // stale-reference
  }`,
);

finds(
  "an adaptor keeps what the container below it keeps",
  `int a(std::stack<int>& stack) {
    int& top = stack.top();
    stack.push(1);
    return top + 1;
  }
  int b(std::stack<int, std::vector<int>>& stack) {
    int& top = stack.top();
    stack.push(1);
    return top; // stale-reference
  }`,
);
