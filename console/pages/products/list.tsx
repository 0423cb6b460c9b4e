import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { api, PAGE_SIZE, type Product } from "../../app/api.ts";
import { Action, Ask } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Search } from "../../ui/fields.tsx";
import { Download } from "../../ui/files.tsx";
import { clipped, tariffCode } from "../../ui/format.ts";
import { Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { UploadProducts } from "../uploads/buttons.tsx";
import { classify } from "./code-field.tsx";
import { KitSummary } from "./kit.tsx";
import { type PartName, ProductFields, saveProduct } from "./parts.tsx";

const EDITED: PartName[] = [
  "kit",
  "description",
  "code",
  "codesAbroad",
  "origin",
  "weight",
  "unit",
  "usmca",
  "group",
  "shipping",
  "manufacturer",
  "metals",
  "agency",
];

async function requestReview(product: Product): Promise<void> {
  const { sku, name, description, customsDescription, countryOfOrigin } = product;
  await api.createClassificationReview({
    sku,
    originCountry: countryOfOrigin ?? undefined,
    productDescription: customsDescription ?? description ?? name,
    classificationArtifact: { ...(await classify(product)) },
    forceReview: true,
  });
}

function Actions({ product }: { product: Product }): VNode {
  const { sku } = product;
  return (
    <>
      <Action
        label="Classify"
        subject={sku}
        run={() => requestReview(product)}
        done={`${sku} awaits review under Classifications.`}
      />
      <Ask
        label="Edit"
        subject={sku}
        submit="Save"
        run={(values) => saveProduct(product, EDITED, values)}
        done="Saved."
      >
        <ProductFields product={product} parts={EDITED} />
      </Ask>
    </>
  );
}

/** A kit is declared as its parts, and what needs no shipping is not declared, so neither lacks anything. */
function orMissing({ requiresShipping, components }: Product, value: ComponentChildren): ComponentChildren {
  return value || (requiresShipping && !components ? <Badge value="missing" /> : <span class="muted">Not needed</span>);
}

const MAX_CELL_CHARS = 60;

function inCell(text: string | null): ComponentChildren {
  return text && text.length > MAX_CELL_CHARS ? <span title={text}>{clipped(text, MAX_CELL_CHARS)}</span> : text;
}

function declaredAs({ requiresShipping, components, customsDescription }: Product): ComponentChildren {
  if (!requiresShipping) return <Badge value="digital" label="Needs no shipping" />;
  return components ? <KitSummary components={components} /> : inCell(customsDescription);
}

const COLUMNS: Column<Product>[] = [
  { title: "Product", cell: ({ name, sku }) => <Noted note={sku}>{name}</Noted> },
  { title: "Group", cell: ({ group }) => inCell(group) },
  { title: "For customs", cell: declaredAs },
  { title: "Tariff code", cell: (product) => orMissing(product, product.hsCode && tariffCode(product.hsCode)) },
  { title: "Origin", cell: (product) => orMissing(product, product.countryOfOrigin) },
  {
    title: "Weight",
    kind: "number",
    cell: (product) => orMissing(product, product.weightKg && `${product.weightKg} kg`),
  },
  { title: "Actions", kind: "actions", cell: (product) => <Actions product={product} /> },
];

/** `id` narrows it to the variants of one group. */
export function Products({ id }: { id?: string }): VNode {
  const group = id && decodeURIComponent(id);
  const [q, setQuery] = useState<string>();
  const actions = (
    <>
      <Search label="Search products" onSearch={setQuery} />
      <Download label="Download CSV" filename="products.csv" load={() => api.downloadProducts({ q, group })} />
      <UploadProducts />
    </>
  );
  return (
    <Screen
      title="Products"
      back={group ? ["workbench", "Workbench"] : undefined}
      lead={
        <>
          Each size and colour by itself. To fill in whole articles, use the <a href="#/workbench">workbench</a>.
        </>
      }
      actions={actions}
    >
      <PagedTable
        key={q}
        load={(cursor) => api.listProducts({ q, group, cursor, limit: PAGE_SIZE })}
        columns={COLUMNS}
        empty={q ? "No product matches." : "No products yet. Upload your catalog to add them."}
      />
    </Screen>
  );
}
