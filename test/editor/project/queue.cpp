#include "queue.h"

void Queue::rotate() {
  items.push_back(0);
  int& last = items.back();
  items.push_back(1);
  last = 2;
}
