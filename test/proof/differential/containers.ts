/** A line of C++. `run` takes its place in the compiled copy, where it kills all that the standard lets it kill. */
export interface Line {
  code: string;
  run?: string;
}

export interface Container {
  type: string;
  family: "sequence" | "ordered" | "unordered";
  isMap?: true;
  isIndexed?: true;
  /** A deque's dead references trap under no tool, so its programs hold none. */
  references: "checked by an iterator" | "checked by the sanitizer" | "none";
  /** Changes that are valid on any container. */
  changes: Line[];
  /** Changes that need an element. */
  pops: Line[];
}

const followedBy = (code: string, harsher: string): Line => ({ code, run: `${code} ${harsher}(c);` });
const plain = (...codes: string[]): Line[] => codes.map((code) => ({ code }));
const rehashing = (insertion: string): Line => ({ code: `${insertion};`, run: `if (${insertion}.second) rehash(c);` });

export const CONTAINERS: Container[] = [
  {
    type: "std::vector<int>",
    family: "sequence",
    isIndexed: true,
    references: "checked by an iterator",
    changes: [
      followedBy("c.push_back(k);", "reallocate"),
      followedBy("c.emplace_back(1);", "reallocate"),
      { code: "c.resize(2);", run: "if (c.size() < 2) reallocate(c); c.resize(2);" },
      ...plain("c.clear();"),
    ],
    pops: [followedBy("c.pop_back();", "killOldEnd"), ...plain("c.erase(c.begin());")],
  },
  {
    type: "std::deque<int>",
    family: "sequence",
    isIndexed: true,
    references: "none",
    changes: plain("c.push_back(k);", "c.push_front(k);", "c.clear();"),
    pops: [followedBy("c.pop_back();", "killOldEnd"), followedBy("c.pop_front();", "killEndIfEmpty")],
  },
  {
    type: "std::list<int>",
    family: "sequence",
    references: "checked by the sanitizer",
    changes: plain("c.push_back(k);", "c.push_front(k);", "c.remove(k);", "c.clear();"),
    pops: plain("c.pop_back();", "c.pop_front();"),
  },
  {
    type: "std::set<int>",
    family: "ordered",
    references: "checked by the sanitizer",
    changes: plain("c.insert(k);", "c.insert(1);", "c.erase(k);", "c.clear();"),
    pops: plain("c.erase(c.begin());"),
  },
  {
    type: "std::map<int, int>",
    family: "ordered",
    isMap: true,
    references: "checked by the sanitizer",
    changes: plain("c[k] = 1;", "c.emplace(1, k);", "c.erase(k);", "c.clear();"),
    pops: plain("c.erase(c.begin());"),
  },
  {
    type: "std::unordered_map<int, int>",
    family: "unordered",
    isMap: true,
    references: "checked by the sanitizer",
    changes: [rehashing("c.emplace(k, 1)"), rehashing("c.try_emplace(1, k)"), ...plain("c.erase(k);", "c.clear();")],
    pops: plain("c.erase(c.begin());"),
  },
];
