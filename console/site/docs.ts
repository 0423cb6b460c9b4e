import { storedKey } from "../app/key.ts";

declare function SwaggerUIBundle(options: object): { preauthorizeApiKey(scheme: string, key: string): void };

const reference = SwaggerUIBundle({
  url: "/openapi.json",
  dom_id: "#reference",
  // The default sends the document's address to swagger.io.
  validatorUrl: null,
  deepLinking: true,
  docExpansion: "none",
  filter: true,
  tryItOutEnabled: true,
  displayRequestDuration: true,
  defaultModelsExpandDepth: 0,
  onComplete(): void {
    const key = storedKey();
    if (key) reference.preauthorizeApiKey("apiKey", key);
  },
});
