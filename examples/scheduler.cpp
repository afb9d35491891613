// Three bugs that compile without a warning. Try `iterlint check examples`, then add `--diff`.
#include <map>
#include <string>
#include <vector>

struct Job {
  std::string name;
  bool done = false;
};

void dropFinished(std::vector<Job>& jobs) {
  for (auto it = jobs.begin(); it != jobs.end(); ++it) {
    if (it->done) {
      jobs.erase(it);
    }
  }
}

void retryFirst(std::vector<Job>& jobs) {
  if (jobs.empty()) return;
  Job& first = jobs.front();
  jobs.push_back({first.name + " (retry)"});
  first.done = true;
}

int priorityOf(const std::map<std::string, int>& priorities, const Job& job) {
  auto found = priorities.find(job.name);
  if (found == priorities.end()) {
    return found->second;
  }
  return 0;
}
