// A browser's requests, without the browser.
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";

export async function call({ url, agent = false, onceInHand }, path, body, headers = {}) {
  const request = (url.startsWith("https") ? https : http).request(url + path, {
    method: body === undefined ? "GET" : "POST",
    headers: { "content-type": "application/json", ...(onceInHand && { expect: "100-continue" }), ...headers },
    rejectUnauthorized: false,
    agent,
  });
  if (onceInHand) await once(request, "continue").then(onceInHand);
  const [response] = await once(request.end(body && JSON.stringify(body)), "response");
  const certificate = response.socket.getPeerCertificate?.().fingerprint256;
  const cookie = response.headers["set-cookie"]?.[0];
  return { status: response.statusCode, text: await text(response), cookie, certificate };
}

/** Adds an account from the command line, and signs in to it. */
export async function account(control, name, role, ...grant) {
  const password = (await control.succeed(["account", "add", name, "--role", role, ...grant])).trim();
  const { cookie } = await call(control, "/api/sign-in", { password: { name, password } });
  return { name, password, ...browser(control, { cookie }) };
}

export function browser(control, headers = {}) {
  const to = (path, body) => call(control, path, body, headers);
  const ask = (request) => to("/api/ask", request);
  const act = (command, more) => ask({ act: { incident: "Harbor", command, ...more } });
  return { to, ask, act, read: async (request) => JSON.parse((await ask(request)).text) };
}
