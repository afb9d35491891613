/**
 * Library functions and classes that are not containers, and what they give by value. These are the usual sources of
 * temporaries, as in `stream.str().c_str()`. A method that is not listed is unknown.
 */
import type { LibraryDeclaration } from "./model";
import { words } from "./rows";

/** From the qualified name of a type to the functions, or `const` methods, that return one. `T` is the template argument. */
type NamesByResult = Readonly<Record<string, string>>;

const FUNCTIONS: NamesByResult = {
  "std::string": `std::to_string std::format std::vformat fmt::format fmt::to_string boost::algorithm::join
    absl::StrCat absl::StrFormat absl::StrJoin absl::Substitute absl::StrReplaceAll absl::AsciiStrToLower
    absl::AsciiStrToUpper absl::CEscape llvm::join`,
  "std::wstring": "std::to_wstring",
  QString: `QString::number QString::asprintf QString::fromUtf8 QString::fromLatin1 QString::fromLocal8Bit
    QString::fromStdString QString::fromStdWString QStringLiteral QObject::tr QCoreApplication::translate`,
  T: "qobject_cast qgraphicsitem_cast absl::implicit_cast boost::polymorphic_downcast",
  "T*": "std::get_if absl::get_if llvm::dyn_cast llvm::dyn_cast_or_null llvm::cast_or_null",
  "std::shared_ptr<T>": "std::static_pointer_cast std::dynamic_pointer_cast std::const_pointer_cast",
  QByteArray: "QByteArray::number QByteArray::fromHex QByteArray::fromBase64 QByteArray::fromStdString qgetenv",
};

const VALUES: NamesByResult = { QString: "toString", QByteArray: "toByteArray", QStringList: "toStringList" };

/** By the names of the classes that have these methods. */
const CLASSES: Readonly<Record<string, NamesByResult>> = {
  "std::stringstream std::ostringstream std::istringstream": { "std::string": "str" },
  "std::wstringstream std::wostringstream std::wistringstream": { "std::wstring": "str" },
  "std::filesystem::path": {
    "std::string": "string generic_string",
    "std::wstring": "wstring generic_wstring",
    "std::filesystem::path": "filename stem extension parent_path root_path relative_path lexically_normal operator/",
  },
  "std::error_code": { "std::string": "message" },
  "absl::Cord": {},
  QVariant: { ...VALUES, QVariantList: "toList", QVariantMap: "toMap", QVariantHash: "toHash" },
  "QUrl QUuid QDate QTime QDateTime": { QString: "toString" },
  QDir: { QString: "path absolutePath canonicalPath dirName filePath absoluteFilePath", QStringList: "entryList" },
  QFileInfo: { QString: "path absolutePath filePath absoluteFilePath canonicalFilePath fileName baseName suffix" },
  QCommandLineParser: { QString: "value", QStringList: "values positionalArguments" },
  QCommandLineOption: { QStringList: "names defaultValues" },
  QSettings: { QVariant: "value", QStringList: "allKeys childKeys childGroups" },
  QRegularExpressionMatch: { QString: "captured", QStringList: "capturedTexts" },
  QItemSelectionModel: { QModelIndexList: "selectedIndexes selectedRows selectedColumns" },
  "QLineEdit QLabel QAction": { QString: "text" },
  QComboBox: { QString: "currentText itemText" },
  // Their `top` and `end` are not a container's.
  "QRect QRectF QMargins QMarginsF QPainter": {},
};

function byFunction(results: NamesByResult): [name: string, returns: string][] {
  return Object.entries(results).flatMap(([type, names]) => words(names).map((name): [string, string] => [name, type]));
}

export const DECLARATIONS: ReadonlyMap<string, LibraryDeclaration> = new Map([
  ...byFunction(FUNCTIONS).map(([name, returns]): [string, LibraryDeclaration] => [
    name,
    { kind: "function", returns },
  ]),
  ...Object.entries(CLASSES).flatMap(([names, results]) =>
    words(names).map((name): [string, LibraryDeclaration] => [name, { kind: "class", methods: byFunction(results) }]),
  ),
]);
