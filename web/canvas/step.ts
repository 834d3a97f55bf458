// What the watch socket sends. docs/api.md defines each field.

export type Phase = "seed" | "layer" | "candidate" | "refine" | "improve" | "result";

export interface Result {
  method: string;
  k: number;
  query: string[];
  found: boolean;
  weight?: number;
  members?: string[];
  ties?: number;
  rounds?: number;
  ms: number;
  reason?: string;
  max_k?: number;
  timed_out?: boolean;
  lower_bound?: number;
  optimal?: boolean;
  alternatives_proved?: boolean;
}

/** One self-contained state of a search. Zeros and empty lists may be left out. */
export interface Step {
  method: string;
  type: Phase;
  round?: number;
  size?: number;
  ties?: number;
  weight?: number;
  lower_bound?: number;
  ms?: number;
  added?: number;
  removed?: number;
  protected_count?: number;
  merged?: number;
  sampled?: boolean;
  nodes?: number[];
  names?: string[];
  layers?: number[];
  query?: number[];
  protected?: number[];
  dropped?: number[];
  edges?: number[];
  numbers?: number[];
  distances?: number[];
  result?: Result;
  alternatives?: Step[];
}

/** A rise of the lower bound, with nothing to draw. */
export interface Bound {
  method: string;
  type: "bound";
  weight: number;
  lower_bound: number;
  ms: number;
}

export interface Failure {
  method?: string;
  type: "error";
  error: string;
  code: string;
  retry_after?: number;
}

export type Message = Step | Bound | Failure;
