import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export function operationsOf(document) {
  return Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ ...operation, path, method })),
  );
}

const escapePointer = (part) => encodeURIComponent(part.replaceAll("~", "~0").replaceAll("/", "~1"));

/** A function that throws when a JSON answer is not one that `document` describes. Unknown routes pass. */
export function responseChecker(document, { otherErrors = false } = {}) {
  const ajv = addFormats(new Ajv({ strict: false, logger: false })).addSchema(document, "api");
  const operations = operationsOf(document)
    .map((operation) => ({ ...operation, pattern: new RegExp(`^${operation.path.replace(/\{\w+\}/g, "[^/]+")}$`) }))
    .sort((a, b) => a.path.split("{").length - b.path.split("{").length);

  return (method, path, status, body) => {
    const operation = operations.find((each) => each.method === method.toLowerCase() && each.pattern.test(path));
    if (!operation) return;
    const answer = `${method} ${operation.path} answered ${status}`;
    const response = operation.responses[status];
    if (!response && otherErrors && status >= 400) return;
    if (!response) throw new Error(`${answer}, which is not documented: ${JSON.stringify(body)}`);
    if (response.content?.["application/json"]?.schema.format === "binary") return;
    const pointer = response.$ref ?? `#/paths/${escapePointer(operation.path)}/${operation.method}/responses/${status}`;
    const validate = ajv.getSchema(`api${pointer}/content/application~1json/schema`);
    if (!validate(body)) throw new Error(`${answer} outside its schema: ${ajv.errorsText(validate.errors)}`);
  };
}
