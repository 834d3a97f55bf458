// An experiment as the API tells it; see docs/api.md.

export type Vary = "k" | "size" | "round";

export interface Settings {
  vary: Vary[];
  methods: string[];
  ks: number[];
  sizes: number[];
  k: number;
  size: number;
  rounds: number;
  queries: number;
  seed: number;
  nearby: boolean;
  time_ms: number;
  timeout_ms: number;
}

export interface Point {
  vary: Vary;
  k: number;
  size: number;
  round: number;
  method: string;
  queries: number;
  timed_out: number;
  weight: number | null;
  members: number | null;
  ms: number | null;
  median_ms: number | null;
}

export interface Experiment {
  id: string;
  created: string;
  state: "running" | "finished" | "stopped" | "failed";
  place?: number;
  done?: number;
  total?: number;
  experiment: Settings;
  points: Point[];
  notes: string[];
}
