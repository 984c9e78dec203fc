import { buffer } from "node:stream/consumers";
import { buildApp } from "fauxqs";
import { arn, BUCKET, isAllowed } from "./template.ts";

const BUCKET_ARN = `arn:aws:s3:::${BUCKET}`;
const DEFAULT_BUS = arn("events", "event-bus/default");
const SERVICES = { AWSStepFunctions: "states", AWSEvents: "events", secretsmanager: "secretsmanager" };
/** fauxqs takes 11 MiB in one request. */
const PART_BYTES = 8 * 1024 * 1024;
const s3Error = (status, code) => ({
  status,
  headers: {},
  body: `<Error><Code>${code}</Code><Message>${code}</Message></Error>`,
});

function describeCall({ method, url, headers }, body) {
  const caller = /Credential=([^/]+)/.exec(headers.authorization)?.[1];
  const [service, operation] = headers["x-amz-target"]?.split(".") ?? [];
  if (operation) {
    const input = JSON.parse(body);
    const resource = input.stateMachineArn ?? input.executionArn ?? input.SecretId ?? DEFAULT_BUS;
    const context = { "events:source": input.Entries?.[0].Source };
    return { caller, input, resource, context, actions: [`${SERVICES[service]}:${operation}`] };
  }
  if (headers.authorization.includes("/sns/")) {
    const input = Object.fromEntries(new URLSearchParams(String(body)));
    return { caller, input, resource: input.TopicArn, actions: [`sns:${input.Action}`] };
  }
  const key = decodeURIComponent(url.split("?")[0].slice(BUCKET.length + 2));
  if (!key)
    return { caller, resource: BUCKET_ARN, actions: [method === "GET" ? "s3:ListBucket" : `s3:${method}Bucket`] };
  const action = { GET: "s3:GetObject", HEAD: "s3:GetObject", PUT: "s3:PutObject", DELETE: "s3:DeleteObject" }[method];
  // A write that is conditional on an ETag also reads.
  return {
    caller,
    key,
    method,
    resource: `${BUCKET_ARN}/${key}`,
    actions: headers["if-match"] ? [action, "s3:GetObject"] : [action],
  };
}

async function putInParts(s3, url, bytes) {
  const path = url.split("?")[0];
  const [, uploadId] = /<UploadId>(.*?)</.exec((await s3.inject({ method: "POST", url: `${path}?uploads` })).body);
  const headers = { "content-type": "application/octet-stream" };
  let parts = "";
  for (let part = 1; (part - 1) * PART_BYTES < bytes.length; part++) {
    const payload = bytes.subarray((part - 1) * PART_BYTES, part * PART_BYTES);
    const reply = await s3.inject({
      method: "PUT",
      url: `${path}?partNumber=${part}&uploadId=${uploadId}`,
      headers,
      payload,
    });
    parts += `<Part><PartNumber>${part}</PartNumber><ETag>${reply.headers.etag}</ETag></Part>`;
  }
  const payload = `<CompleteMultipartUpload>${parts}</CompleteMultipartUpload>`;
  await s3.inject({ method: "POST", url: `${path}?uploadId=${uploadId}`, headers, payload });
  const { etag } = (await s3.inject({ method: "HEAD", url: path })).headers;
  return { statusCode: 200, headers: { etag } };
}

/**
 * The one AWS endpoint that the Lambdas see. A Lambda's access key is its name, so each call is held against its role.
 * S3 calls then go to fauxqs, and others to `services`, by action.
 */
export async function startGateway(host, { functions, services, onChange }) {
  const s3 = buildApp({ logger: false });
  await s3.inject({ method: "PUT", url: `/${BUCKET}` });
  const gateway = { calls: [], denied: [], intercept: undefined };

  async function answer(request) {
    const payload = await buffer(request);
    const call = describeCall(request, payload);
    const role = functions.find(({ name }) => name === call.caller)?.statements;
    const permits = (action, resource) => !role || isAllowed(role, action, resource, call.context);
    const deny = () => gateway.denied.push(call) && s3Error(403, "AccessDenied");
    gateway.calls.push(call);
    if (!call.actions.every((action) => permits(action, call.resource))) return deny();
    const fault = await gateway.intercept?.(call);
    if (fault) return s3Error(...fault);
    if (call.input) {
      const { __type, xml, ...reply } = await services[call.actions[0]](call.input);
      return { status: __type ? 400 : 200, headers: {}, body: xml ?? JSON.stringify({ __type, ...reply }) };
    }
    const { expect: _, ...headers } = request.headers;
    const response = await (payload.length > PART_BYTES
      ? putInParts(s3, request.url, payload)
      : s3.inject({ method: request.method, url: request.url, headers, payload }));
    if (response.statusCode === 404 && !permits("s3:ListBucket", BUCKET_ARN)) return deny();
    if (call.method === "PUT" && response.statusCode === 200)
      onChange("Object Created", call.key, response.headers.etag.replaceAll('"', ""));
    if (call.method === "DELETE") onChange("Object Deleted", call.key);
    return { status: response.statusCode, headers: response.headers, body: response.rawPayload };
  }

  host.answer = answer;
  return Object.assign(gateway, { url: host.url, stop: () => s3.close() });
}
