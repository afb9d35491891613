import { expect, test } from "vitest";
import { MemoryProject, unitOf } from "../support/units";
import { callees, describeType, marksIn, types } from "./marks";

types(
  "Qt's containers, and the ones that their methods make",
  `
  struct Entry { QStringList tags; };
  void f(QMap<QString, Entry> entries, QList<Entry*> list, QString text, QPointer<Entry> guarded, QVariantMap map) {
    *entries.begin(); //: Entry
    entries.constBegin().key(); //: const QString
    entries.find(text).value().tags; //: QStringList<QString>
    entries.keys(); //: QList<QString>
    entries.values().first(); //: Entry
    entries.value(text).tags.takeFirst(); //: QString
    text.split(',').at(0).toUtf8(); //: QByteArray
    text.toUtf8().constData(); //: pointer to const char
    list.size(); //: int
    list << nullptr; //: QList<pointer to Entry>
    guarded->tags; //: QStringList<QString>
    map.keys(); //: QList<QString>
    foreach (auto* entry, list) {
      entry->tags; //: QStringList<QString>
    }
  }`,
);

callees(
  "Qt's overloads",
  `
  void f(QStringList names, QString name, QMap<int, int> map, Unseen unseen) {
    names.append(name); //: method append(value)
    names.append(names); //: method append(other)
    names.append(unseen); //: method append(other)
    names.insert(0, name); //: method insert(index, value)
    names.insert(names.begin(), name); //: method insert(position, value)
    names.count(); //: method count()
    map.insert(1, 2); //: method insert(key, other)
  }`,
);

test("only a QList of small elements is sure to move them", () => {
  const marks = marksIn(
    unitOf(`struct Big { int a, b, c; };
    void f(QList<int> a, QList<Big*> b, QList<QString> c, QList<Big> d) {
      a; //: all
      b; //: all
      c; //: all
      d; //: none
    }`),
  );
  for (const { bound, expression, expected } of marks) {
    const type = bound.typeOf(expression);
    expect(type.kind === "container" && type.model.invalidation.grow.references).toBe(expected);
  }
});

types(
  "Abseil, Boost and LLVM",
  `
  using namespace llvm;
  namespace bc = boost::container;
  void f(absl::flat_hash_map<int, std::string> a, bc::small_vector<int, 4> b, SmallVectorImpl<int>& c, StringMap<int> d,
         iterator_range<std::list<int>::iterator> e) {
    a.begin()->second; //: string
    a.erase(a.begin()); //: void
    absl::c_find(b, 1); //: iterator of boost::container::small_vector<int>
    c.pop_back_val(); //: int
    d; //: llvm::StringMap<llvm::StringRef, int>
    *e.begin(); //: int
  }`,
);

test("a project's own container is known by its name, whatever its source says", () => {
  const main = `namespace base { template <class T> class Vec { T* data; }; }
    using base::Vec;
    void f(Vec<int> v) {
      v.begin(); //: iterator of base::Vec<int>
    }`;
  const project = new MemoryProject({ "main.cpp": main }, { containers: { "base::Vec": "std::vector" } });
  const { bound, expression, expected } = marksIn(project.unit("main.cpp"))[0]!;
  expect(describeType(bound.typeOf(expression))).toBe(expected);
});

types(
  "library classes and functions that give temporaries",
  `
  namespace fs = std::filesystem;
  struct Field : QLineEdit { void f(); };
  void f(std::ostringstream out, fs::path path, QVariantMap map, Field* field, absl::StatusOr<std::string> name) {
    out.str(); //: string
    (path / "a").filename().string(); //: string
    path.native(); //: ?
    std::to_string(1); //: string
    absl::StrCat("a", 1); //: string
    QString::number(1).toUtf8(); //: QByteArray
    map.value("a").toStringList(); //: QStringList<QString>
    field->text(); //: QString
    name->substr(1); //: string
  }`,
);

callees(
  "a class of the tables has more methods than they list",
  `
  struct Field : QLineEdit {
    void f() {
      text(); //: text with no body
      selectAll(); //: ? on this
    }
  };`,
);

types(
  "casts and string literals",
  `
  struct Node { std::vector<int> edges; };
  void f(std::shared_ptr<Base> base, QObject* object, std::variant<int, Node> either) {
    std::static_pointer_cast<Node>(base)->edges; //: vector<int>
    qobject_cast<Node*>(object)->edges; //: vector<int>
    std::get_if<Node>(&either); //: pointer to Node
    "text"s; //: string
    "text"sv; //: string_view
  }`,
);
