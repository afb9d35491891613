#include <vector>

struct Job {
  int id;
  bool done;
};

void dropFinished(std::vector<Job>& jobs) {
  for (auto it = jobs.begin(); it != jobs.end(); ++it) {
    if (it->done) {
      jobs.erase(it);
    }
  }
}
