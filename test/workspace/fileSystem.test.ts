import * as fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { describeError } from "../../server/src/workspace/errors";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Folder } from "./folder";

vi.mock("node:fs", { spy: true });

const { read, write, realPath, status } = nodeFileSystem;
const OLD = Buffer.from("old");
const NEW = Buffer.from("new text");

function failureOf(action) {
  try {
    action();
  } catch (error) {
    return describeError(error);
  }
}

describe("reading", () => {
  test("a FIFO is refused, and never opened", () => {
    const folder = new Folder();
    folder.fifo("pipe.h");
    vi.mocked(fs.openSync).mockClear();
    expect(failureOf(() => read(folder.at("pipe.h"), 100))).toBe("it is not a regular file");
    expect(fs.openSync).not.toHaveBeenCalled();
  });

  test("a device is refused, and never opened", () => {
    const folder = new Folder({ "device.h": "" });
    const device = Object.assign(fs.statSync(folder.at("device.h")), { mode: fs.constants.S_IFCHR | 0o666 });
    vi.mocked(fs.statSync).mockReturnValueOnce(device);
    vi.mocked(fs.openSync).mockClear();
    expect(failureOf(() => read(folder.at("device.h"), 100))).toBe("it is not a regular file");
    expect(fs.openSync).not.toHaveBeenCalled();
  });

  test("each other failure is named", () => {
    const folder = new Folder({ "sub/big.h": "x".repeat(2 ** 20 + 1) });
    folder.link("a.h", "b.h");
    folder.link("b.h", "a.h");
    expect(failureOf(() => read(folder.at("sub"), 100))).toBe("it is a folder");
    expect(failureOf(() => read(folder.at("gone.h"), 100))).toBe("no such file or folder");
    expect(failureOf(() => read(folder.at("a.h"), 100))).toBe("its symbolic links form a cycle");
    expect(failureOf(() => read(folder.at("sub/big.h"), 2 ** 20))).toBe("it is over the size limit of 1 MiB");
    expect(status(folder.at("a.h"))).toBeUndefined();
  });

  test("a file that is not there yet has the real path that it will get", () => {
    const folder = new Folder({ "real/a.h": "" });
    folder.link("alias", "real");
    expect(realPath(folder.at("alias/new/b.h"))).toBe(folder.at("real/new/b.h"));
  });
});

describe("writing", () => {
  test("keeps the mode and the link, and leaves nothing behind", () => {
    const folder = new Folder({ "real/a.cpp": OLD });
    fs.chmodSync(folder.at("real/a.cpp"), 0o775);
    folder.link("link.cpp", "real/a.cpp");
    write(folder.at("link.cpp"), NEW, OLD);
    expect(folder.bytes("real/a.cpp")).toEqual(NEW);
    expect(fs.statSync(folder.at("real/a.cpp")).mode & 0o777).toBe(0o775);
    expect(fs.readlinkSync(folder.at("link.cpp"))).toBe("real/a.cpp");
    expect(folder.names("real")).toEqual(["a.cpp"]);
  });

  test("never writes into the original, so a kill at any moment leaves it whole", () => {
    const folder = new Folder({ "a.cpp": OLD });
    fs.linkSync(folder.at("a.cpp"), folder.at("same-inode"));
    write(folder.at("a.cpp"), NEW, OLD);
    expect(folder.bytes("same-inode")).toEqual(OLD);
    expect(folder.bytes("a.cpp")).toEqual(NEW);
  });

  test("creates missing folders", () => {
    const folder = new Folder();
    write(folder.at("a/b/c"), NEW);
    expect(folder.bytes("a/b/c")).toEqual(NEW);
  });

  const fullDisk = () =>
    vi.mocked(fs.writeFileSync).mockImplementationOnce((descriptor) => {
      fs.writeSync(descriptor as number, "ne");
      throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC" });
    });

  test.each([
    ["it is read-only", (folder) => fs.chmodSync(folder.at("a.cpp"), 0o444), OLD],
    ["the disk is full", fullDisk, OLD],
    ["it has changed since it was read", () => {}, Buffer.from("odd")],
  ])("leaves the original whole when %s", (cause, prepare, expected) => {
    const folder = new Folder({ "a.cpp": OLD });
    prepare(folder);
    expect(failureOf(() => write(folder.at("a.cpp"), NEW, expected))).toBe(cause);
    expect(folder.bytes("a.cpp")).toEqual(OLD);
    expect(folder.names()).toEqual(["a.cpp"]);
  });

  test("keeps a save that lands while the new text is being written", () => {
    const folder = new Folder({ "a.cpp": OLD });
    vi.mocked(fs.fsyncSync).mockImplementationOnce(() => folder.write({ "a.cpp": "saved" }));
    expect(failureOf(() => write(folder.at("a.cpp"), NEW, OLD))).toBe("it has changed since it was read");
    expect(folder.text("a.cpp")).toBe("saved");
  });

  test("does not bring back a file that was deleted, nor replace a FIFO", () => {
    const folder = new Folder();
    folder.fifo("pipe");
    expect(failureOf(() => write(folder.at("a.cpp"), NEW, OLD))).toBe("no such file or folder");
    expect(failureOf(() => write(folder.at("pipe"), NEW))).toBe("it is not a regular file");
    expect(folder.names()).toEqual(["pipe"]);
  });
});
