#include <cassert>
#include <memory>
#include <vector>

struct Model { std::vector<int> rows{1, 2}; };
class View {
    std::shared_ptr<Model> m_model = std::make_shared<Model>();
public:
    std::shared_ptr<Model> model() const { return m_model; }
};
int main()
{
    View view;
    int sum = 0;
    for (int row : view.model()->rows) sum += row;
    assert(sum == 3);
}
