import type { VNode } from "preact";
import { Field } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Problem } from "../ui/loaded.tsx";
import type { Values } from "../ui/values.ts";
import { clientFor } from "./api.ts";
import { switchKey } from "./key.ts";

async function signIn(values: Values): Promise<void> {
  const key = values.text("key");
  await clientFor(key).getAccount();
  switchKey(key);
}

export function SignIn({ refusal }: { refusal?: unknown }): VNode {
  return (
    <main class="entrance">
      <section class="card">
        <img src="/assets/icon.svg" alt="" width="40" height="40" />
        <h1>Sign in to Clearlane</h1>
        {refusal !== undefined && <Problem error={refusal} />}
        <Form submit="Sign in" run={signIn}>
          <Field
            name="key"
            label="API key"
            type="password"
            pattern="\s*[!-~]+\s*"
            hint="It starts with cl_test_ or cl_live_, and is kept only until you close this tab."
            required
            wide
          />
        </Form>
      </section>
      <a href="/docs">API reference</a>
    </main>
  );
}
