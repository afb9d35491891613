import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, looksBinary } from "../../server/src/workspace/files/encoding";
import { ENCODINGS } from "./encodings";
import { RUNS } from "./runs";

test.each(ENCODINGS)("$name is read, and written back byte for byte", ({ words, encode, encoding }) => {
  const text = `// ${words}\r\nconst char* s = "${words}";\nint x;`;
  const decoded = decode(encode(text));
  expect(decoded).toMatchObject({ text, encoding });
  expect(looksBinary(decoded.text)).toBe(false);
  const edited = text.replace("int x;", `long x; // ${words}`);
  expect(Buffer.from(decoded.encode(edited))).toEqual(encode(edited));
});

test("UTF-8 with a stray byte stays UTF-8, and keeps the byte", () => {
  const bytes = Buffer.concat([Buffer.from("// größer als übrig "), Buffer.from([0xff]), Buffer.from("\nint x;")]);
  const { text, encode } = decode(bytes);
  expect(text).toMatch(/^\/\/ größer als übrig .\nint x;$/);
  expect(Buffer.from(encode(text))).toEqual(bytes);
});

test("a character that the encoding lacks is refused, not replaced", () => {
  const { text, encode } = decode(Buffer.from("// caf\xe9\n", "latin1"));
  expect(() => encode(`${text}// 表`)).toThrow('the fix needs "表", which cannot be written in windows-1252');
});

test("any bytes at all come back unchanged", () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  fc.assert(
    fc.property(marks, fc.uint8Array({ maxLength: 60, size: "max" }), (mark, rest) => {
      const bytes = Buffer.from([...mark, ...rest]);
      const { text, encode } = decode(bytes);
      expect(Buffer.from(encode(text))).toEqual(bytes);
    }),
    RUNS(1000),
  );
});

test("an object file is binary, and source with form feeds and one NUL is not", () => {
  const object = Buffer.concat([Buffer.from("\x7fELF\x02\x01\x01"), Buffer.alloc(200), Buffer.from(".text")]);
  expect(looksBinary(decode(object).text)).toBe(true);
  expect(looksBinary("int a;\f\n\vint b;\0\n\x1a")).toBe(false);
});
