import type { VNode } from "preact";
import { Action } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Form } from "../../ui/form.tsx";
import { Noted } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { apiOnce, ClearlaneError } from "../api.ts";
import { useLoad } from "../load.ts";
import { enter } from "../session.ts";
import { Frame } from "./frame.tsx";
import { useFinish } from "./sign-up.tsx";

// Mail scanners open every link, and some run its scripts, so these pages change nothing until a button is pressed.

export function SignInLink({ token }: { token: string }): VNode {
  const state = useLoad(() => apiOnce.inspectSignInLink({ token }));
  if (state.error instanceof ClearlaneError && [400, 410].includes(state.error.status)) {
    return (
      <Frame title="This link no longer works">
        <p>It has been used, or it has expired.</p>
        <div class="actions">
          <a class="button primary" href="/">
            Ask for a new link
          </a>
        </div>
      </Frame>
    );
  }
  return (
    <Frame title="Sign in to Clearlane">
      <Loaded state={state}>
        {({ email, accounts }) => (
          <>
            <p>You are signing in as {email}.</p>
            {accounts.map(({ id, name, mode, isNew }) => (
              <div key={id} class="heading seat">
                <Noted note={isNew && "You have not signed in to it before."}>
                  <strong>{name}</strong> <Badge value={mode} />
                </Noted>
                <Action
                  label="Sign in"
                  subject={name}
                  primary
                  run={() => apiOnce.signIn({ token, accountId: id }).then(enter)}
                />
              </div>
            ))}
          </>
        )}
      </Loaded>
    </Frame>
  );
}

export function SignUpLink({ token: joined }: { token: string }): VNode {
  const [sessionId = "", token] = joined.split(".");
  const [finish, waiting] = useFinish();
  const { data } = useLoad(() => apiOnce.getPublicSignupSession({ sessionId }));
  return (
    waiting || (
      <Frame title="Confirm your email" below={<a href="/">Back to signing in</a>}>
        <Form submit="Confirm" run={() => finish({ sessionId, token })}>
          <p>
            Use this address for {data ? `the Clearlane account of ${data.companyName}` : "a new Clearlane account"}?
          </p>
        </Form>
      </Frame>
    )
  );
}
