// The result of a suite travels through VS Code internals. This one shows that a failure arrives.
export function run(): Promise<void> {
  return Promise.reject(new Error("This suite fails on purpose."));
}
