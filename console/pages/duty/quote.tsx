import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Output, TariffWarning } from "../../app/api.ts";
import { Action } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { countryName, day, joined, money, words } from "../../ui/format.ts";
import { Card, Noted } from "../../ui/layout.tsx";
import { plain } from "../../ui/wording.ts";

type LandedCost = Output<"calculateLandedCost">;

/** A fact about the goods that the person has given. */
export interface Answer {
  fact: string;
  question: string;
  isSo: boolean;
}

interface QuoteProps {
  quote: LandedCost;
  answers: Answer[];
  onAnswers(answers: Answer[]): Promise<void>;
}

const isQuestion = ({ details }: TariffWarning): boolean => typeof details?.fact === "string";

function Sum({ breakdown }: { breakdown: NonNullable<LandedCost["breakdown"]> }): VNode {
  const { customsValue, shippingCost, insurance, layers, duty, fees, total, entryType } = breakdown;
  const row = (name: string, amount: number, note?: string): VNode => (
    <tr key={name}>
      <th scope="row">
        <Noted note={note}>{name}</Noted>
      </th>
      <td>{money(amount)}</td>
    </tr>
  );
  return (
    <table class="sum">
      <tbody>
        {layers.map(({ name, rate, amount, chapter99Heading }) =>
          row(name, amount, joined([rate, chapter99Heading], " · ")),
        )}
        {row("Processing fee", fees, `If these goods are an entry of their own (${entryType})`)}
      </tbody>
      <tbody class="total">{row("Duty and fees", duty + fees)}</tbody>
      <tbody>
        {row("The goods", customsValue)}
        {shippingCost > 0 && row("Freight", shippingCost)}
        {insurance > 0 && row("Insurance", insurance)}
      </tbody>
      <tbody class="total">{row("Landed cost", total)}</tbody>
    </table>
  );
}

function NoFigure({ status, message, nearestCodes = [] }: LandedCost): VNode {
  const lane = "This account's list of trade lanes does not include goods from that country.";
  return (
    <>
      <p class="notice bad">{status === "unconfigured_corridor" ? lane : plain(message ?? "There is no figure.")}</p>
      {nearestCodes.length > 0 && (
        <ul class="plain-list" aria-label="The nearest codes">
          {nearestCodes.map(({ hsCode, description }) => (
            <li key={hsCode}>
              <strong>{hsCode}</strong> {description}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function Questions({ quote, answers, onAnswers }: QuoteProps): VNode {
  return (
    <>
      {quote.warnings.filter(isQuestion).map(({ code, message, details }) => {
        const question = message.slice(0, message.indexOf("?") + 1);
        const answer = (isSo: boolean) => () =>
          onAnswers([...answers, { fact: String(details?.fact), question, isSo }]);
        return (
          <div key={message} class={code === "TARIFF_FACT_NEEDED" ? "notice warn" : "notice"}>
            <p>{plain(message)}</p>
            <div class="actions">
              <Action label="Yes" subject={question} run={answer(true)} />
              <Action label="No" subject={question} run={answer(false)} />
            </div>
          </div>
        );
      })}
      {answers.map(({ fact, question, isSo }) => (
        <div key={fact} class="notice">
          <p>
            {question} <strong>{isSo ? "Yes." : "No."}</strong>
          </p>
          <Action
            label="Change"
            subject={question}
            run={() => onAnswers(answers.filter((each) => each.fact !== fact))}
          />
        </div>
      ))}
    </>
  );
}

export function Quote(props: QuoteProps): VNode {
  const { quote } = props;
  const { status, breakdown, warnings, metadata } = quote;
  const place = useRef<HTMLDivElement>(null);
  // On a phone it is below the form.
  useEffect(() => place.current?.scrollIntoView({ block: "nearest" }), [quote]);
  return (
    <div ref={place}>
      <Card
        title={breakdown ? "The estimate" : "No estimate"}
        lead={
          metadata.hsCode &&
          `${metadata.hsCode} from ${countryName(metadata.originCountry)}, entered on ${day(`${metadata.entryDate}T12:00`)}`
        }
        actions={status === "indicative" && <Badge value="warning" label="May change" />}
      >
        <Questions {...props} />
        {breakdown ? <Sum breakdown={breakdown} /> : <NoFigure {...quote} />}
        {warnings
          .filter((warning) => !isQuestion(warning))
          .map(({ message }) => (
            <p key={message} class="notice">
              {plain(message)}
            </p>
          ))}
        {breakdown && (
          <details>
            <summary>{breakdown.exemptions.length > 0 ? "Exemptions and sources" : "Sources"}</summary>
            <ul class="plain-list">
              {breakdown.exemptions.map(({ program, reason }) => (
                <li key={program}>
                  {words(program)}: {reason}
                </li>
              ))}
              {metadata.referenceData?.map(({ dataset, revision, asOf, sample }) => (
                <li key={dataset}>
                  {words(dataset)}: {joined([revision, asOf && `as of ${asOf}`, sample && "a sample only"])}
                </li>
              ))}
            </ul>
          </details>
        )}
      </Card>
    </div>
  );
}
