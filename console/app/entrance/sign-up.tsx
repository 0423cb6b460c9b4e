import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Action } from "../../ui/action.tsx";
import { Field, Select } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import type { Values } from "../../ui/values.ts";
import { apiOnce, type Input } from "../api.ts";
import { useLoad } from "../load.ts";
import { enter } from "../session.ts";
import { CapturedMail, Frame, type Options } from "./frame.tsx";

const BACK = <a href="/">Back to signing in</a>;

/** Gives the function that ends a signup, and the page that then replaces the form if the account needs approval. */
export function useFinish(): [finish: (proof: Input<"finishFormSignup">) => Promise<void>, waiting: VNode | false] {
  const [inReview, setInReview] = useState(false);
  async function finish(proof: Input<"finishFormSignup">): Promise<void> {
    const { session } = await apiOnce.finishFormSignup(proof);
    if (session) await enter(session);
    else setInReview(true);
  }
  const waiting = inReview && (
    <Frame title="Your email is confirmed" below={BACK}>
      <p>The operator reviews each live account. You will get a mail with the decision, and a link to sign in.</p>
    </Frame>
  );
  return [finish, waiting];
}

function Confirm({ sessionId, email, mail }: { sessionId: string; email: string; mail: Options["mail"] }): VNode {
  const [finish, waiting] = useFinish();
  // A mail service refuses within seconds, and nothing else would tell the applicant.
  const [watchUntil] = useState(Date.now() + 30_000);
  const { data: signup } = useLoad(() => apiOnce.getPublicSignupSession({ sessionId }), {
    pollWhile: ({ failureReason }) => !failureReason && Date.now() < watchUntil,
  });
  return (
    waiting || (
      <Frame title="Check your mail" below={BACK}>
        <p>Type the code that was sent to {email}, or open the link in that mail.</p>
        <CapturedMail mail={mail} />
        {signup?.failureReason && (
          <p class="notice bad" role="alert">
            {signup.failureReason}
          </p>
        )}
        <Form submit="Confirm" run={(values) => finish({ sessionId, code: values.text("code") })}>
          <Field name="code" label="Six-digit code" autocomplete="one-time-code" pattern="\s*\d{6}\s*" required wide />
        </Form>
        <div class="actions">
          <Action
            label="Send a new mail"
            run={() => apiOnce.resendPublicSignupSessionVerification({ sessionId })}
            done="A new code is on its way."
          />
        </div>
      </Frame>
    )
  );
}

export function SignUp({ options: { mail, termsUrl } }: { options: Options }): VNode {
  const [started, setStarted] = useState<{ sessionId: string; email: string }>();
  async function start(values: Values): Promise<void> {
    const email = values.text("email");
    const { sessionId } = await apiOnce.startFormSignup({
      companyName: values.text("companyName"),
      email,
      mode: values.text("mode") === "live" ? "live" : "sandbox",
      acceptsTerms: values.checked("acceptsTerms"),
    });
    setStarted({ sessionId, email });
  }
  if (started) return <Confirm {...started} mail={mail} />;
  return (
    <Frame title="Create a Clearlane account" below={BACK}>
      <Form submit="Create account" run={start}>
        <Field
          name="companyName"
          label="Company"
          autocomplete="organization"
          hint="Its legal name, as your invoices should show it."
          required
          wide
        />
        <Field name="email" label="Your email" type="email" autocomplete="email" required wide />
        <Select
          name="mode"
          label="Kind of account"
          options={[
            ["sandbox", "A sandbox, to try it now"],
            ["live", "Live, once it is approved"],
          ]}
          hint="A sandbox never mails your broker, and cannot become a live account."
          wide
        />
        {termsUrl && (
          <label class="checkbox">
            <input type="checkbox" name="acceptsTerms" required />
            <span>
              I accept the{" "}
              <a href={termsUrl} target="_blank" rel="noreferrer">
                terms
              </a>
            </span>
          </label>
        )}
      </Form>
    </Frame>
  );
}
