/** The strictest policy that Eupnea promises to run under. `npm start` and the browser tests send it. */
export const CONTENT_SECURITY_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
