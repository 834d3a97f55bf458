// The page's whole state, which lives in its URL.

export interface Query {
  names: string[];
  /** As typed, so that the server can say what is wrong with it. */
  k: string;
  score: string;
  /** The method of each side, by the side's name. */
  methods: Map<string, string>;
}

export function readQuery(search: string, defaults: Query): Query {
  const params = new URLSearchParams(search);
  return {
    names: [...new Set(params.getAll("q").filter(Boolean))],
    k: params.get("k") || defaults.k,
    score: params.get("score") || defaults.score,
    methods: new Map([...defaults.methods].map(([side, method]) => [side, params.get(side) || method])),
  };
}

export function nameParams(names: string[]): URLSearchParams {
  return new URLSearchParams(names.map((name) => ["q", name]));
}

export function pageParams(query: Query, defaults: Query): URLSearchParams {
  const params = new URLSearchParams([["k", query.k], ...nameParams(query.names)]);
  for (const [side, method] of query.methods) params.set(side, method);
  if (query.score !== defaults.score) params.set("score", query.score);
  return params;
}
