import type { FileAnalysis } from "../../analysis/fileAnalysis";
import type { Notice } from "../../syntax/sourceFile";

/**
 * Leaves out the notices of bodies that the analysis passed over. Those are parsed only if a caller or a hover happens
 * to look into them, so their notices would depend on what was checked before.
 */
export function withStableNotices(analysis: FileAnalysis): FileAnalysis {
  const { unit, read, notices } = analysis;
  if (notices.length === 0) return analysis;
  const analysed = new Set(read.map(({ definition }) => definition.declaration));
  const passedOver = unit.functions.flatMap(({ declaration }) =>
    analysed.has(declaration) ? [] : (declaration.body ?? []),
  );
  const isStable = ({ start }: Notice): boolean => !passedOver.some((body) => body.start < start && start < body.end);
  return { ...analysis, notices: notices.filter(isStable) };
}
