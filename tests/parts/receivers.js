// A mail server and a webhook's receiver, on loopback.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { afterwards, folder } from "./stations.js";

/** A certificate for 127.0.0.1. A program trusts it when SSL_CERT_FILE names `file`. */
export function certificate(t) {
  const [file, keyFile] = ["certificate.pem", "key.pem"].map((name) => join(folder(t), name));
  const words = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=127.0.0.1".split(" ");
  const uses = ["subjectAltName=IP:127.0.0.1", "basicConstraints=critical,CA:FALSE"].flatMap((use) => ["-addext", use]);
  execFileSync("openssl", [...words, ...uses, "-out", file, "-keyout", keyFile], { stdio: "ignore" });
  return { file, cert: readFileSync(file), key: readFileSync(keyFile) };
}

/** While `refusal` is set, it turns mail away with those words. */
export async function mailServer(t, options = { disabledCommands: ["STARTTLS", "AUTH"] }) {
  const box = { mail: [], refusal: null };
  const server = new SMTPServer({
    ...options,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _, done) =>
      password === "a sample password" ? done(null, { user: username }) : done(new Error("Wrong password")),
    onRcptTo: (_, __, done) => done(box.refusal && Object.assign(new Error(box.refusal), { responseCode: 451 })),
    async onData(stream, { envelope, secure }, done) {
      const to = envelope.rcptTo.map(({ address }) => address).join();
      box.mail.push({ ...(await PostalMime.parse(await buffer(stream))), to, secure });
      done();
    },
  });
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterwards(t, () => new Promise((done) => server.close(done)));
  return Object.assign(box, { port: server.server.address().port });
}

/** It answers with `status`, and keeps every call. */
export async function webhookReceiver(t, tls) {
  const hook = { calls: [], status: 200 };
  const server = (tls ? https : http).createServer(tls ?? {}, async (request, response) => {
    hook.calls.push({ path: request.url, headers: request.headers, body: await text(request), status: hook.status });
    if (hook.status) response.writeHead(hook.status, { location: "/elsewhere" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterwards(t, () => (server.closeAllConnections(), server.close()));
  return Object.assign(hook, { url: `http${tls ? "s" : ""}://127.0.0.1:${server.address().port}/hook/sample-token` });
}
