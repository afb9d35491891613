#pragma once
#include <string>
#include <vector>

namespace obj {
struct Section { std::string name; int link = -1; };
class Builder {
public:
    Section* addSection(const std::string& name)
    {
        m_sections.push_back(Section{name});
        return &m_sections.back();
    }
    int count() const { return static_cast<int>(m_sections.size()); }
private:
    std::vector<Section> m_sections;
};
}
