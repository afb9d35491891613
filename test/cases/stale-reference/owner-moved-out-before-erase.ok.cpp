#include <cassert>
#include <map>
#include <memory>
#include <utility>

struct Task { int id; };
std::unique_ptr<Task> take(std::map<int, std::unique_ptr<Task>>& tasks, int id, int* logged) {
    auto it = tasks.find(id);
    if (it == tasks.end()) return nullptr;
    Task& task = *it->second;
    auto owner = std::move(it->second);
    tasks.erase(it);
    *logged = task.id;
    return owner;
}
int main() {
    std::map<int, std::unique_ptr<Task>> t;
    t[3] = std::make_unique<Task>(Task{3});
    int logged = 0;
    take(t, 3, &logged);
    assert(logged == 3);
}
