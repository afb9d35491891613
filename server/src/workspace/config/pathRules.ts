/** What the settings mean for one path: whether it is checked, and how each rule reports there. */
import type { Standard } from "../../fixes/fix";
import { RULE_BY_ID, RULE_IDS, RULES } from "../../rules";
import type { Finding, RuleId, Severity } from "../../rules/finding";
import type { PathTest } from "./globs";
import type { PathSettings, RuleLevel, Settings } from "./settings";
import { standardOf } from "./standard";

/** Plain data, so that it can be part of a cache key. */
export interface Policy {
  strict: boolean;
  standard: Standard | undefined;
  /** `named`: the rule itself was asked for, which also shows what it otherwise reports only when strict. */
  rules: Partial<Record<RuleId, { level: RuleLevel; named: boolean }>>;
}

const OFF_BY_DEFAULT = new Set(RULES.filter((rule) => rule.defaultSeverity === "off").map((rule) => rule.id));

export class PathRules {
  /** Keyed by the set of overrides that match a path. */
  private readonly policies = new Map<string, Policy>();

  private constructor(
    readonly excludes: PathTest,
    private readonly layers: readonly { applies: PathTest; settings: PathSettings }[],
    private readonly forced: PathSettings,
  ) {}

  /** Globs start at `folder`. */
  static async create(settings: Settings, forced: Settings, folder: string): Promise<PathRules> {
    const testOf = async (globs: readonly string[]): Promise<PathTest> =>
      globs.length === 0 ? () => false : (await import("./globs")).compileGlobs(globs, folder);
    const layers = [{ applies: (() => true) as PathTest, settings: settings as PathSettings }];
    for (const override of [settings, forced].flatMap(({ overrides = [] }) => overrides)) {
      layers.push({ applies: await testOf(override.files), settings: override });
    }
    return new PathRules(await testOf([settings, forced].flatMap(({ exclude = [] }) => exclude)), layers, forced);
  }

  policyOf(path: string): Policy {
    const applying = this.layers.map(({ applies }) => applies(path));
    const key = applying.join();
    const policy =
      this.policies.get(key) ??
      this.policyUnder(this.layers.flatMap(({ settings }, i) => (applying[i] ? settings : [])));
    this.policies.set(key, policy);
    return policy;
  }

  private policyUnder(configured: readonly PathSettings[]): Policy {
    const all = [...configured, this.forced];
    const rules: Policy["rules"] = {};
    for (const rule of RULE_IDS) {
      const level = configured.map((layer) => levelIn(layer, rule)).findLast(Boolean);
      const forced = levelIn(this.forced, rule);
      // Choosing rules on the command line narrows a run: it neither changes a severity nor shows more of a rule.
      const chosen = forced === "on" && level !== "off" ? level : (forced ?? level);
      const naming = OFF_BY_DEFAULT.has(rule) ? all : configured;
      const named = naming.some((layer) => (layer.rules?.[rule] ?? "off") !== "off");
      rules[rule] = { level: chosen ?? "on", named };
    }
    return {
      strict: all.findLast(({ profile }) => profile)?.profile === "strict",
      standard: standardOf(all.findLast(({ standard }) => standard)?.standard),
      rules,
    };
  }
}

function levelIn({ rules = {} }: PathSettings, rule: RuleId): RuleLevel | undefined {
  const { family } = RULE_BY_ID[rule];
  const byBareName = family in RULE_BY_ID ? undefined : rules[family];
  return rules[rule] ?? rules[`family:${family}`] ?? byBareName ?? rules["*"];
}

/** Nothing if the finding is not to be shown. */
export function severityUnder(
  { strict, rules }: Policy,
  { rule, severity, strictOnly }: Pick<Finding, "rule" | "severity" | "strictOnly">,
): Severity | undefined {
  const { level = "on", named = false } = rules[rule] ?? {};
  if (level === "off" || ((strictOnly || OFF_BY_DEFAULT.has(rule)) && !strict && !named)) return undefined;
  if (level !== "on") return level;
  return strict && severity === "information" ? "warning" : severity;
}
