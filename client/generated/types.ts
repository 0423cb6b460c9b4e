// Generated from the OpenAPI document by `npm run generate`. Do not edit.

export type Address = {
  street: string;
  city: string;
  region?: string | null;
  postalCode?: string | null;
  country: string;
} | null;
export type ReadinessState = "READY" | "REVIEW_REQUIRED" | "BLOCKED";
export type ExportState = "BATCHED" | "EXECUTING" | "COMPLETED" | "FAILED" | "CANCELLED";

export interface Operations {
  /**
   * Create or update products by SKU
   */
  syncProducts: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      items: ProductInput[];
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: {
      data: Product[];
    };
  };
  /**
   * List products
   */
  listProducts: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      sku?: string;
      /**
       * Part of a SKU or a name.
       */
      q?: string;
    };
    output: {
      data: Product[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a product
   */
  getProduct: {
    input: {
      id: string;
    };
    output: Product;
  };
  /**
   * Add a warehouse
   */
  createWarehouse: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      id?: string;
      name: string;
      address: Address;
      /**
       * Told when an export has gone to the broker.
       */
      email?: string | null;
    };
    output: Warehouse;
  };
  /**
   * List warehouses
   */
  listWarehouses: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: Warehouse[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a warehouse
   */
  getWarehouse: {
    input: {
      id: string;
    };
    output: Warehouse;
  };
  /**
   * Change a warehouse
   */
  updateWarehouse: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      name?: string;
      address?: Address;
      /**
       * Told when an export has gone to the broker.
       */
      email?: string | null;
      id: string;
    };
    output: Warehouse;
  };
  /**
   * Add a broker
   */
  createBroker: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      id?: string;
      name: string;
      email: string;
    };
    output: Broker;
  };
  /**
   * List brokers
   */
  listBrokers: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: Broker[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a broker
   */
  getBroker: {
    input: {
      id: string;
    };
    output: Broker;
  };
  /**
   * Change a broker
   */
  updateBroker: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      name?: string;
      email?: string;
      id: string;
    };
    output: Broker;
  };
  /**
   * Get the key's account, with its exporter and importer of record
   */
  getAccount: {
    input: {};
    output: Account;
  };
  /**
   * Change what documents say about the account
   */
  updateAccount: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      name?: string;
      /**
       * Null means the account's name at the warehouse's address.
       */
      exporter?: {
        name: string;
        address: Address;
        /**
         * Business number, EIN or CBP-assigned importer number.
         */
        taxId?: string | null;
        email?: string | null;
        phone?: string | null;
      } | null;
      /**
       * Null means the exporter.
       */
      importerOfRecord?: {
        name: string;
        address: Address;
        /**
         * Business number, EIN or CBP-assigned importer number.
         */
        taxId?: string | null;
        email?: string | null;
        phone?: string | null;
      } | null;
    };
    output: Account;
  };
  /**
   * Create or replace orders by externalId
   */
  syncOrders: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId: string;
      items: OrderInput[];
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: {
      data: Order[];
    };
  };
  /**
   * List orders
   */
  listOrders: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      externalId?: string;
      destinationCountry?: string;
      trackingNumber?: string;
      exportId?: string;
      /**
       * false lists the orders that can be planned.
       */
      exported?: "true" | "false";
    };
    output: {
      data: Order[];
      nextCursor: string | null;
    };
  };
  /**
   * Get an order
   */
  getOrder: {
    input: {
      id: string;
    };
    output: Order;
  };
  /**
   * Plan an export and check its readiness
   */
  planExport: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId: string;
      warehouseId: string;
      brokerId: string;
      orderIds: string[];
      destinationCountry?: string;
      /**
       * A BATCHED export to plan again.
       */
      batchId?: string | null;
      /**
       * Answer without storing anything.
       */
      dryRun?: boolean;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: Plan;
  };
  /**
   * Execute a planned export, or resume a failed one
   */
  executeExport: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId: string;
      batchId: string;
      /**
       * For a FAILED export whose mail may have gone out: send a new mail, because the broker has none.
       */
      resendBrokerMail?: boolean;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: Execution;
  };
  /**
   * Inspect an export
   */
  inspectExport: {
    input: {
      id: string;
    };
    output: Export;
  };
  /**
   * Cancel an export that is BATCHED or FAILED
   */
  cancelExport: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      id: string;
    };
    output: {
      exportId: string;
      batch_id: string;
      state: "CANCELLED";
      status: "CANCELLED";
    };
  };
  /**
   * List exports
   */
  listExports: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      state?: ExportState;
      readinessState?: ReadinessState;
      warehouseId?: string;
      brokerId?: string;
    };
    output: {
      data: ExportListItem[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a customs package and its documents
   */
  getCustomsPackage: {
    input: {
      id: string;
    };
    output: CustomsPackage;
  };
  /**
   * Download a document
   */
  downloadArtifact: {
    input: {
      id: string;
      filename: string;
    };
    output: Blob;
  };
  /**
   * Create an account and its first key
   */
  createAccount: {
    input: {
      name: string;
      mode: "sandbox" | "live";
      rateLimitPerMinute?: number;
    };
    output: {
      account: {
        id: string;
        tenantId: string;
        name: string;
        mode: "sandbox" | "live";
      };
      apiKey: string;
    };
  };
  /**
   * List the mail that this sandbox would have sent
   */
  listSandboxEmails: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: CapturedEmail[];
      nextCursor: string | null;
    };
  };
  /**
   * Check that the Worker and its database answer
   */
  getHealth: {
    input: {};
    output: {
      status: "ok";
    };
  };
}
export interface ProductInput {
  id?: string;
  sku: string;
  name: string;
  /**
   * What the item is and what it is made of, in English.
   */
  description?: string | null;
  category?: string | null;
  hsCode?: string | null;
  /**
   * Where it was made, not where it is stocked.
   */
  countryOfOrigin?: string | null;
  /**
   * Net weight of one unit.
   */
  weightKg?: number | null;
  /**
   * What a quantity of 1 is. The default is pcs.
   */
  unit?: string | null;
  materials?: string | string[] | null;
  manufacturer?: Manufacturer & ({} | null);
  usmca?: {
    /**
     * Origin criterion: A, B, C or D.
     */
    criterion: string;
  } | null;
  section_232?: Section232 & ({} | null);
}
export interface Manufacturer {
  name: string;
  address?: Address;
}
export interface Section232 {
  /**
   * Steel, aluminium and copper in one unit.
   */
  metalWeightKg?: number | null;
  steelMeltCountry?: string | null;
  aluminumSmeltCountry?: string | null;
  aluminumSecondarySmeltCountry?: string | null;
  aluminumCastCountry?: string | null;
  [k: string]: unknown;
}
export interface Product {
  id: string;
  sku: string;
  name: string;
  description: string | null;
  category: string | null;
  hsCode: string | null;
  countryOfOrigin: string | null;
  weightKg: number | null;
  unit: string | null;
  materials: string | null;
  manufacturer: Manufacturer | null;
  usmca: {
    /**
     * Origin criterion: A, B, C or D.
     */
    criterion: string;
  } | null;
  section_232: Section232 | null;
}
export interface Warehouse {
  id: string;
  accountId: string;
  name: string;
  address: Address;
  /**
   * Told when an export has gone to the broker.
   */
  email?: string | null;
  createdAt: string;
}
export interface Broker {
  id: string;
  accountId: string;
  name: string;
  email: string;
  createdAt: string;
}
export interface Account {
  id: string;
  tenantId: string;
  name: string;
  mode: "sandbox" | "live";
  /**
   * Null means the account's name at the warehouse's address.
   */
  exporter?: {
    name: string;
    address: Address;
    /**
     * Business number, EIN or CBP-assigned importer number.
     */
    taxId?: string | null;
    email?: string | null;
    phone?: string | null;
  } | null;
  /**
   * Null means the exporter.
   */
  importerOfRecord?: {
    name: string;
    address: Address;
    /**
     * Business number, EIN or CBP-assigned importer number.
     */
    taxId?: string | null;
    email?: string | null;
    phone?: string | null;
  } | null;
}
export interface OrderInput {
  externalId: string;
  destinationCountry: string;
  destinationRegion?: string | null;
  destinationPostalCode?: string | null;
  consignee?: Consignee & ({} | null);
  trackingNumber?: string | null;
  items: OrderLine[];
  metadata?: {
    [k: string]: unknown;
  } | null;
}
export interface Consignee {
  name: string;
  street?: string | null;
  city?: string | null;
}
export interface OrderLine {
  productId: string;
  quantity: number;
  unitValueUsd: number;
}
export interface Order {
  id: string;
  accountId: string;
  externalId: string;
  destinationCountry: string;
  destinationRegion: string | null;
  destinationPostalCode: string | null;
  consignee: Consignee | null;
  trackingNumber: string | null;
  /**
   * The sum of the lines, each rounded to the cent.
   */
  totalValueUsd: number;
  items: OrderLine[];
  metadata: {
    [k: string]: unknown;
  } | null;
  /**
   * The export that executed this order.
   */
  exportId: string | null;
}
export interface Plan {
  /**
   * Null for a dry run.
   */
  exportId: string | null;
  batch_id: string | null;
  state: "BATCHED";
  status: "BATCHED";
  dryRun: boolean;
  /**
   * Equal hashes mean equal documents.
   */
  planHash: string;
  readinessState: ReadinessState;
  complianceScore: number;
  validationMessages: ValidationMessage[];
  /**
   * Messages past the first 1,000, which list errors first.
   */
  omitted_message_count: number;
  included_order_ids: string[];
  excluded_order_ids: string[];
  excluded_orders: {
    order_id: string;
    reason: "DESTINATION_MISMATCH" | "ORDER_ALREADY_EXPORTED";
    message: string;
  }[];
  flags: string[];
  /**
   * The fields that some product or order lacks.
   */
  missing_data: string[];
  totals: {
    order_count: number;
    line_count: number;
    total_value_usd: number;
  };
  recommended_strategy: string;
  estimated_import_savings_usd: number;
  next_recommended_action: "execute" | "review_flags_then_execute" | "fix_errors_then_replan";
  validation: {
    readiness_state: ReadinessState;
    compliance_score: number;
    validation_messages: ValidationMessage[];
  };
}
export interface ValidationMessage {
  code: string;
  /**
   * What is wrong and how to fix it.
   */
  message: string;
  severity: "error" | "warning" | "info";
  /**
   * orders[n] is the nth of included_order_ids.
   */
  field: string;
  product_id: string | null;
  /**
   * The first order that it affects.
   */
  order_id: string | null;
  /**
   * How many orders it affects.
   */
  order_count: number;
  details?: {
    [k: string]: unknown;
  };
}
export interface Execution {
  exportId: string;
  state: ExportState;
  batch_id: string;
  status: ExportState;
  failureReason: string | null;
  customs_package_id: string | null;
  planHash: string;
  artifacts: Artifact[];
  notification_ids: string[];
  notifications: string[];
  execution_timestamp: string | null;
  brokerSubmission: BrokerSubmission | null;
}
export interface Artifact {
  artifact_type: string;
  filename: string;
  content_type: string;
  generated_at: string | null;
  sha256: string | null;
  size_bytes: number | null;
  /**
   * Takes the API key. Null until the file is stored.
   */
  download_url: string | null;
}
export interface BrokerSubmission {
  id: string;
  submission_type: "EMAIL";
  status: "queued" | "sent" | "failed" | "cancelled";
  recipient_email: string;
  subject: string;
  sent_at: string | null;
  error_message: string | null;
}
export interface Export {
  exportId: string;
  status: ExportState;
  state: ExportState;
  /**
   * Why the export is FAILED.
   */
  failureReason: string | null;
  readinessState: ReadinessState;
  complianceScore: number;
  validationMessages: ValidationMessage[];
  /**
   * Equal hashes mean equal documents.
   */
  planHash: string;
  artifacts: Artifact[];
  export: {
    batch_id: string;
    status: ExportState;
    planHash: string;
    lifecycle_state: ExportState;
    plan: {
      /**
       * Equal hashes mean equal documents.
       */
      planHash: string;
      readinessState: ReadinessState;
      complianceScore: number;
      /**
       * Messages past the first 1,000, which list errors first.
       */
      omitted_message_count: number;
      included_order_ids: string[];
      excluded_order_ids: string[];
      excluded_orders: {
        order_id: string;
        reason: "DESTINATION_MISMATCH" | "ORDER_ALREADY_EXPORTED";
        message: string;
      }[];
      flags: string[];
      /**
       * The fields that some product or order lacks.
       */
      missing_data: string[];
      totals: {
        order_count: number;
        line_count: number;
        total_value_usd: number;
      };
      recommended_strategy: string;
      estimated_import_savings_usd: number;
      next_recommended_action: "execute" | "review_flags_then_execute" | "fix_errors_then_replan";
    };
    execution: {
      customs_package_id: string | null;
      executed_at: string | null;
    };
    inspection: {
      artifact_count: number;
      notification_count: number;
    };
  };
  batch: {
    id: string;
    state: ExportState;
    raw_state: string;
    warehouse_id: string;
    broker_id: string;
    destination_country: string;
    estimated_savings_usd: number;
    next_recommended_action: string;
    created_at: string;
    executed_at: string | null;
    completed_at: string | null;
  };
  customsPackage: {
    id: string;
    packageNumber: string;
    state: "generating" | "generated" | "sent_to_broker" | "failed" | "cancelled";
  } | null;
  notifications: {
    id: string;
    channel: "EMAIL";
    audience: "broker" | "warehouse";
    status: "queued" | "sent" | "failed" | "cancelled";
    recipient_email: string;
    subject: string;
    created_at: string;
    sent_at: string | null;
    error_message: string | null;
  }[];
  brokerSubmission: BrokerSubmission | null;
  snapshot: {
    included_order_ids: string[];
    /**
     * Equal hashes mean equal documents.
     */
    planHash: string;
    totals: {
      order_count: number;
      line_count: number;
      total_value_usd: number;
    };
  };
  events: {
    id: string;
    type: string;
    created_at: string;
    payload: {
      [k: string]: unknown;
    };
  }[];
}
export interface ExportListItem {
  id: string;
  exportId: string;
  state: ExportState;
  readinessState: ReadinessState;
  planHash: string;
  warehouseId: string;
  brokerId: string;
  destinationCountry: string;
  orderCount: number;
  totalValueUsd: number;
  customsPackageId: string | null;
  packageNumber: string | null;
  failureReason: string | null;
  createdAt: string;
  executedAt: string | null;
}
export interface CustomsPackage {
  id: string;
  exportBatchId: string;
  packageNumber: string | null;
  state: "generating" | "generated" | "sent_to_broker" | "failed" | "cancelled";
  createdAt: string | null;
  artifacts: Artifact[];
}
export interface CapturedEmail {
  id: string;
  to: string;
  subject: string;
  text: string;
  attachments: {
    filename: string;
    sizeBytes: number;
  }[];
  createdAt: string;
}
