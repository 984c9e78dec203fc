/**
 * For every AWS client. Without these the SDK waits for ever, and one stalled call holds a Lambda to its limit. The socket's
 * timeout is on silence, so a large upload on a slow line is not cut off.
 */
export const clientConfig = () => ({
  maxAttempts: 5,
  requestHandler: { connectionTimeout: 5000, socketTimeout: 10_000 },
});
