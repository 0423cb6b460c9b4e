/** The top of /docs, in Markdown. */
export const INTRODUCTION = `Clearlane takes a Canadian warehouse's orders across the US border. You send it products and orders. It checks them, estimates the duty, writes the customs documents and mails them to your customs broker, who files the entry. Clearlane itself files nothing with customs.

This reference lists every operation. The manual, in the \`docs\` folder of the Clearlane package, has the guides and a glossary.

### Keys

Send an API key with every request, as \`Authorization: Bearer <key>\`. A key that starts with \`cl_test_\` belongs to a sandbox, which never mails a broker, and one that starts with \`cl_live_\` belongs to a live account. \`npm start\` prints a sandbox's key, and you create more on the console's **API keys** page. Each operation names the scope that its key needs.

To try an operation on this page, choose **Authorize** and paste a key. Where an example says \`acc_123\`, put your own account's id.

### An export in five requests

First get the ids of your account, warehouse and broker from \`GET /api/account\`, \`GET /api/warehouses\` and \`GET /api/brokers\`.

1. \`POST /api/products/sync\` stores what you sell, with each product's tariff code and country of origin.
2. \`POST /api/orders/sync\` stores what was sold, and answers with the orders' ids.
3. \`POST /api/exports/plan\` checks those orders and estimates the duty. If its \`readinessState\` is \`BLOCKED\`, fix what the messages name and plan again.
4. \`POST /api/exports/execute\` writes the documents and mails them to the broker. Pass the plan's \`exportId\` as \`batchId\`.
5. \`GET /api/exports/{id}\` shows how the export stands. Ask until its \`state\` is \`COMPLETED\` or \`FAILED\`.

### Idempotency

Send an \`Idempotency-Key\` header with every write, with a new value for each thing that you mean to do. If the answer is lost, send the same request with the same key. For 24 hours you get the first answer back, and nothing is done twice. The same key with a different body is refused with 409.

### Errors

An error has an HTTP status, a code for your program, and a message for people: \`{"errorCode": "NOT_FOUND", "message": "…"}\`. Some groups of routes follow other published contracts, and have the code in \`code\` or \`error.code\`; each operation shows its own shape. After a 429 or a 503 that has a \`Retry-After\` header, wait that many seconds and retry. Quote the \`X-Request-ID\` header when you report a fault.

### Paging

Most lists answer \`{"data": […], "nextCursor": "…"}\`. Pass that value as \`cursor\` to get the next page, until \`nextCursor\` is null. A page can be shorter than its \`limit\` and still not be the last. The lists of jobs, feeds, anti-dumping results and the parcel audit take an \`offset\` instead, and the list of carrier screens takes a \`page\`.`;
