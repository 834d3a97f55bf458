export const UNREACHABLE = "LEKS could not be reached. Check that it is still running, then try again.";

/** The address of a path of this site, which may be served under a sub-path. */
export function siteURL(path: string, query = new URLSearchParams()): URL {
  const url = new URL(`${document.body.dataset.base ?? ""}${path}`, location.href);
  url.search = query.toString();
  return url;
}

export function graphURL(id: string, action: string, query: URLSearchParams): URL {
  return siteURL(`/api/v1/graphs/${encodeURIComponent(id)}/${action}`, query);
}

/** Fetches a hint that the page can do without: any failure gives undefined. */
export async function fetchHint<T>(url: URL, signal: AbortSignal): Promise<T | undefined> {
  try {
    const response = await fetch(url, { signal });
    return response.ok ? ((await response.json()) as T) : undefined;
  } catch {
    return undefined;
  }
}
