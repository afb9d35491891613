#include <map>
#include <string>
#include <utility>

using namespace std;
class Watchers {
  typedef multimap<string, int> Table;
  Table m_table;
public:
  void Watch(const string& path, int fd) { m_table.insert(make_pair(path, fd)); }
  void Unwatch(Table::iterator where) { m_table.erase(where); }
  void UnwatchAll(const string& path) {
    pair<Table::iterator, Table::iterator> range = m_table.equal_range(path);
    for (Table::iterator it = range.first; it != range.second; ++it)  // BUG
      Unwatch(it);  // BUG
  }
};
int main() { Watchers w; w.Watch("a", 1); w.Watch("a", 2); w.UnwatchAll("a"); }
