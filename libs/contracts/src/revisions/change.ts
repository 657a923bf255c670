/** A change to what a machine writes for an input that an earlier release could have been given. */
export interface Change {
  readonly revision: number;
  /** The rulebook and article, if one decides it. */
  readonly rule?: string;
  /** What goes wrong without the change, in one sentence. */
  readonly fault: string;
  readonly faultInJapanese: string;
  /**
   * What commands gain with it, each as a path: `TYPE` for a command, `TYPE/FIELD` for a field, and
   * `TYPE/FIELD/VALUE` for one more choice. Until the change is in force they are refused, as they were before.
   */
  readonly adds?: readonly string[];
}

export type Changes = Readonly<Record<string, Change>>;
