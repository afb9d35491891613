/** The ways that people save files. The bytes come from tables here, not from the code under test. */
const utf16be = (text: string) => Buffer.from(text, "utf16le").swap16();

function byTable(table: Record<string, string>) {
  return (text: string) =>
    Buffer.concat([...text].map((c) => (table[c] ? Buffer.from(table[c], "hex") : Buffer.from(c))));
}

const UNICODE = "größe 表 🙂";

export const ENCODINGS = [
  { name: "UTF-8", encoding: "utf-8", words: UNICODE, encode: (text) => Buffer.from(text) },
  { name: "UTF-8 with a BOM", encoding: "utf-8", words: UNICODE, encode: (text) => Buffer.from(`\ufeff${text}`) },
  { name: "UTF-16LE", encoding: "utf-16le", words: UNICODE, encode: (text) => Buffer.from(`\ufeff${text}`, "utf16le") },
  { name: "UTF-16BE", encoding: "utf-16be", words: UNICODE, encode: (text) => utf16be(`\ufeff${text}`) },
  {
    name: "UTF-16LE with no BOM",
    encoding: "utf-16le",
    words: UNICODE,
    encode: (text) => Buffer.from(text, "utf16le"),
  },
  { name: "UTF-16BE with no BOM", encoding: "utf-16be", words: UNICODE, encode: utf16be },
  {
    name: "Windows-1252",
    encoding: "windows-1252",
    words: "größe “déjà” 5 €",
    encode: byTable({ ö: "f6", ß: "df", "“": "93", "”": "94", é: "e9", à: "e0", "€": "80" }),
  },
  {
    // The second byte of ソ and of 表 is a backslash, which would continue a comment or escape a quote.
    name: "Shift-JIS",
    encoding: "shift_jis",
    words: "ソートの表",
    encode: byTable({ ソ: "835c", ー: "815b", ト: "8367", の: "82cc", 表: "955c" }),
  },
  {
    // So is that of 誠.
    name: "GBK",
    encoding: "gbk",
    words: "删除元素誠",
    encode: byTable({ 删: "c9be", 除: "b3fd", 元: "d4aa", 素: "cbd8", 誠: "d55c" }),
  },
];
