#include <cassert>
#include <utility>
#include <vector>

std::vector<std::vector<int>> batches(const std::vector<int>& ids)
{
    std::vector<std::vector<int>> all;
    std::vector<int> batch;
    for (int id : ids) {
        batch.push_back(id);
        if (batch.back() - batch.front() >= 2) {
            all.push_back(std::move(batch));
            batch.clear();
        }
    }
    if (batch.size()) all.push_back(batch);
    return all;
}
int main() { assert(batches({1, 2, 3, 4}).size() == 2); }
