import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../ui/action.tsx";
import { Field } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import { Problem } from "../../ui/loaded.tsx";
import type { Values } from "../../ui/values.ts";
import { apiOnce, clientFor } from "../api.ts";
import { switchKey } from "../key.ts";
import { CapturedMail, Frame, type Options } from "./frame.tsx";

async function signInByKey(values: Values): Promise<void> {
  const key = values.text("key");
  await clientFor(key).getAccount();
  switchKey(key);
}

function ByMail({ mail }: Options): VNode {
  const [sent, setSent] = useState<{ email: string; minutes: number }>();
  async function ask(values: Values): Promise<void> {
    const email = values.text("email");
    const { expiresInSeconds } = await apiOnce.requestSignInLink({ email });
    setSent({ email, minutes: expiresInSeconds / 60 });
  }
  if (mail === "none") {
    return <p class="notice">Signing in by email is off, because the operator has not set up a mail service.</p>;
  }
  if (!sent) {
    return (
      <Form submit="Email me a link" run={ask}>
        <Field name="email" label="Email" type="email" autocomplete="email" required wide />
      </Form>
    );
  }
  return (
    <>
      <p class="notice good" role="status">
        If {sent.email} belongs to an account, a link is on its way. It works once, within {sent.minutes} minutes.
      </p>
      <CapturedMail mail={mail} />
      <div class="actions">
        <Button label="Ask again" onClick={() => setSent(undefined)} />
      </div>
    </>
  );
}

export function SignIn({ options, refusal }: { options: Options; refusal?: unknown }): VNode {
  const below = (
    <>
      {options.signup && (
        <p>
          New here? <a href="#/sign-up">Create an account</a>
        </p>
      )}
      <a href="/docs">API reference</a>
    </>
  );
  return (
    <Frame title="Sign in to Clearlane" below={below}>
      {refusal !== undefined && <Problem error={refusal} />}
      <ByMail {...options} />
      <div class={options.mail === "none" ? undefined : "otherwise"}>
        <Form submit="Sign in" run={signInByKey}>
          <Field
            name="key"
            label="API key"
            type="password"
            pattern="\s*[!-~]+\s*"
            hint="It starts with cl_test_ or cl_live_, and is kept only while a tab is open."
            required
            wide
          />
        </Form>
      </div>
    </Frame>
  );
}
