/** backlog.ts for browser bundles, where its two kilobytes matter more than the time to load a million prefixes. */

export function createBacklog(): undefined {
  return undefined;
}
