export const ERASE_LOOP = `#include <vector>

void dropNegative(std::vector<int>& values) {
  for (auto it = values.begin(); it != values.end(); ++it) {
    if (*it < 0) {
      values.erase(it);
    }
  }
}
`;

export const SAFE_LOOP = `#include <vector>

int sum(const std::vector<int>& values) {
  int total = 0;
  for (int value : values) total += value;
  return total;
}
`;

export const QUEUE_HEADER = `#pragma once
#include <list>
#include <vector>

struct Queue {
  void rotate();
  std::vector<int> items;
};
`;

/** Wrong for a vector, and right for a list. */
export const QUEUE_SOURCE = `#include "queue.h"

void Queue::rotate() {
  items.push_back(0);
  int& last = items.back();
  items.push_back(1);
  last = 2;
}
`;

export const LIST_QUEUE_HEADER = QUEUE_HEADER.replace("std::vector<int>", "std::list<int>");

/** A file of many functions, each with the erase bug. */
export function eraseLoops(count: number): string {
  return Array.from({ length: count }, (_, i) => ERASE_LOOP.replace("dropNegative", `drop${i}`)).join("");
}
