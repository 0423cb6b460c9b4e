// Generated from the OpenAPI document by `npm run generate`. Do not edit.

export type OrderStatus = "open" | "on_hold" | "cancelled";
export type Charge = NamedAmount & {
  /**
   * freight, insurance, duty, brokerage or other. International freight, insurance and US duty that the prices include come off the customs value.
   */
  kind?: string | null;
};
export type ReadinessState = "READY" | "REVIEW_REQUIRED" | "BLOCKED";
export type ExportState = "BATCHED" | "EXECUTING" | "COMPLETED" | "FAILED" | "CANCELLED";
export type EntryStatus = "received" | "queried" | "filed" | "held" | "released" | "refused" | "liquidated";
export type Scope =
  | "account:read"
  | "account:write"
  | "catalog:read"
  | "catalog:write"
  | "orders:read"
  | "orders:write"
  | "exports:read"
  | "exports:plan"
  | "exports:write"
  | "keys:manage"
  | "sandboxes:manage"
  | "billing:write"
  | "trade:read"
  | "trade:write"
  | "jobs:read"
  | "ship:read"
  | "ship:write"
  | "ship:upload"
  | "loads:read"
  | "loads:write"
  | "customers:read"
  | "customers:write"
  | "carriers:read"
  | "carriers:write"
  | "tracking:read"
  | "tracking:write"
  | "webhooks:manage"
  | "screen:read"
  | "screen:write"
  | "screen:approve"
  | "webhook:read"
  | "webhook:write"
  | "members:manage";
/**
 * An owner also manages members, keys, webhooks, sandboxes and billing.
 */
export type MemberRole = "owner" | "member";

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
      warnings: SyncWarning[];
    };
  };
  /**
   * Plan an export and check its readiness
   */
  planExport: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      warehouseId?: string;
      brokerId?: string;
      orderIds?: string[];
      destinationCountry?: string;
      /**
       * The id or externalId of the load that will carry the orders.
       */
      loadId?: string | null;
      /**
       * The day whose duty rates apply. The default is today.
       */
      entryDate?: string | null;
      crossing?: Crossing | null;
      portOfEntry?: string | null;
      /**
       * The terms of sale.
       */
      incoterm?: string | null;
      paymentTerms?: string | null;
      placeOfSale?: string | null;
      /**
       * Freight, insurance, commission and packing. An empty list declares that there are none.
       */
      charges?: Charge[] | null;
      /**
       * Discounts from the list price. An empty list declares that there are none.
       */
      discounts?: NamedAmount[] | null;
      /**
       * Rebates, drawbacks and bounties on export. An empty list declares that there are none.
       */
      rebates?: NamedAmount[] | null;
      /**
       * Moulds, tools and engineering supplied outside the price. An empty list declares that there are none.
       */
      assists?: NamedAmount[] | null;
      /**
       * The exporter's employee who knows the transaction.
       */
      signer?: {
        name: string;
        title?: string | null;
        email?: string | null;
        phone?: string | null;
      } | null;
      /**
       * A date or a range.
       */
      dateOfSale?: string | null;
      grossWeightKg?: number | null;
      /**
       * In place of orderIds: every open order that is not exported.
       */
      allOpenOrders?: boolean;
      /**
       * A BATCHED export to plan again. With a warehouse, a broker and orders, the request replaces the stored one. Otherwise the stored one fills in what it leaves out.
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
      /**
       * A summary leaves out the lists of orders and products, and stays short at any size.
       */
      view?: "full" | "summary";
    };
    output: Plan;
    summaryOutput: BriefPlan;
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
      /**
       * A summary leaves out the lists of orders and products, and stays short at any size.
       */
      view?: "full" | "summary";
    };
    output: Export;
    summaryOutput: BriefExport;
  };
  /**
   * Set the same fields on many products
   */
  bulkUpdateProducts: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      productIds?: string[];
      groups?: string[];
      set: {
        /**
         * Needed for a new SKU.
         */
        name?: string;
        /**
         * What the item is and what it is made of, in English.
         */
        description?: string | null;
        category?: string | null;
        hsCode?: string | null;
        /**
         * Codes for other countries than the US, whose code is hsCode. It replaces all that are stored.
         */
        hsCodesByDestination?: {
          [k: string]: string;
        } | null;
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
        manufacturer?: Manufacturer | null;
        usmca?: {
          /**
           * Origin criterion: A, B, C or D.
           */
          criterion: string;
        } | null;
        section_232?: Section232 | null;
        /**
         * Variants of one article share it.
         */
        group?: string | null;
        /**
         * What customs is told that the item is. It is used in place of the description.
         */
        customsDescription?: string | null;
        /**
         * False for a download, a service or a gift card. The default is true.
         */
        requiresShipping?: boolean | null;
        /**
         * The parts of a kit, which are declared in its place.
         */
        components?: Component[] | null;
        agencyData?: AgencyData | null;
        tariffFacts?: TariffFacts | null;
      };
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: {
      /**
       * How many products matched.
       */
      updated: number;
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
      group?: string;
      /**
       * Products that lack this field. A kit and a product that needs no shipping lack nothing.
       */
      missing?: "hsCode" | "countryOfOrigin" | "manufacturer";
    };
    output: {
      data: Product[];
      nextCursor: string | null;
    };
  };
  /**
   * Download products as CSV
   */
  downloadProducts: {
    input: {
      sku?: string;
      /**
       * Part of a SKU or a name.
       */
      q?: string;
      group?: string;
      /**
       * Products that lack this field. A kit and a product that needs no shipping lack nothing.
       */
      missing?: "hsCode" | "countryOfOrigin" | "manufacturer";
    };
    output: Blob;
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
   * List the products whose tariff code is no longer in the schedule
   */
  listAffectedProducts: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: AffectedProduct[];
      nextCursor: string | null;
    };
  };
  /**
   * Upload products from a CSV, TSV or xlsx file
   */
  enqueueCatalogUpload: {
    input: {
      file: Blob;
      /**
       * Both read the same: the file's headings tell its layout.
       */
      sourceAdapter?: "catalog-excel" | "extended-excel";
      /**
       * Also screens the file's products for anti-dumping measures.
       */
      screeningAuthority?: "CA" | "US";
      /**
       * For a file whose headings are not known: JSON from each field to its heading, or a saved mapping's name.
       */
      columnMapping?: string;
      /**
       * Saves columnMapping under this name, if it fits the file.
       */
      saveMappingAs?: string;
      /**
       * Needed only when a number such as 1,250 could be read both ways.
       */
      decimalSeparator?: "." | ",";
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      fileName: string;
      sourceAdapter: "catalog-excel" | "extended-excel";
    };
  };
  /**
   * Upload products, and screen them for anti-dumping measures
   */
  enqueueTradeUpload: {
    input: {
      file: Blob;
      /**
       * skip_exact_duplicates answers with the job that already took this file.
       */
      runPolicy?: "always" | "skip_exact_duplicates";
      screeningAuthority?: "CA" | "US";
      /**
       * For a file whose headings are not known: JSON from each field to its heading, or a saved mapping's name.
       */
      columnMapping?: string;
      /**
       * Saves columnMapping under this name, if it fits the file.
       */
      saveMappingAs?: string;
      /**
       * Needed only when a number such as 1,250 could be read both ways.
       */
      decimalSeparator?: "." | ",";
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      fileName: string;
    };
  };
  /**
   * List the saved column mappings for product files
   */
  listProductMappings: {
    input: {};
    output: {
      data: {
        name: string;
        columns: {
          [k: string]: string;
        };
      }[];
    };
  };
  /**
   * Save a column mapping for product files
   */
  saveProductMapping: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      name: string;
      /**
       * From a field to the heading of its column. The fields are sku, name, description, shortDescription, customsDescription, category, group, requiresShipping, hsCode, countryOfOrigin, destinationCountry, kilograms, grams, pounds, ounces, weight, weightUnit, unit, materials, manufacturerName, manufacturerStreet, manufacturerCity, manufacturerRegion, manufacturerPostalCode, manufacturerCountry, usmcaCriterion, metalWeightKg, steelMeltCountry, aluminumSmeltCountry, aluminumSecondarySmeltCountry, aluminumCastCountry, section232Other, components, agencyData, fdaProductCode, fdaFacilityRegistration, cpscCertificate, laceySpecies, laceyHarvestCountry, hsCodesByDestination, tariffFacts.
       */
      columns: {
        [k: string]: string;
      };
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: {
      name: string;
      columns: {
        [k: string]: string;
      };
    };
  };
  /**
   * Delete a column mapping for product files
   */
  deleteProductMapping: {
    input: {
      name: string;
    };
    output: undefined;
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
   * Get your account, with its exporter, importer and invoice defaults
   */
  getAccount: {
    input: {};
    output: Account;
  };
  /**
   * Change the account's exporter, importer, invoice defaults or order settings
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
      /**
       * The importer of record's number with CBP.
       */
      importerNumber?: string | null;
      /**
       * The importer's customs bond, which a formal entry needs.
       */
      bond?: {
        /**
         * continuous or single_transaction.
         */
        type: string;
        number?: string | null;
        suretyCode?: string | null;
      } | null;
      /**
       * To whom the truck delivers, commonly a US depot.
       */
      usConsignee?: {
        name: string;
        address: Address;
        /**
         * Business number, EIN or CBP-assigned importer number.
         */
        taxId?: string | null;
        email?: string | null;
        phone?: string | null;
      } | null;
      portOfEntry?: string | null;
      /**
       * The terms of sale.
       */
      incoterm?: string | null;
      paymentTerms?: string | null;
      placeOfSale?: string | null;
      /**
       * Freight, insurance, commission and packing. An empty list declares that there are none.
       */
      charges?: Charge[] | null;
      /**
       * Discounts from the list price. An empty list declares that there are none.
       */
      discounts?: NamedAmount[] | null;
      /**
       * Rebates, drawbacks and bounties on export. An empty list declares that there are none.
       */
      rebates?: NamedAmount[] | null;
      /**
       * Moulds, tools and engineering supplied outside the price. An empty list declares that there are none.
       */
      assists?: NamedAmount[] | null;
      /**
       * The exporter's employee who knows the transaction.
       */
      signer?: {
        name: string;
        title?: string | null;
        email?: string | null;
        phone?: string | null;
      } | null;
      /**
       * Without one, no USMCA certification is written.
       */
      usmcaCertifier?: {
        name: string;
        title?: string | null;
        email?: string | null;
        phone?: string | null;
        /**
         * EXPORTER, PRODUCER or IMPORTER.
         */
        role?: string;
        /**
         * Null means the exporter's or the importer's, by role.
         */
        address?: {
          street: string;
          city: string;
          region?: string | null;
          postalCode?: string | null;
          country: string;
        } | null;
        /**
         * True if the certifier has authorised their name as the signature. Otherwise the line is left blank.
         */
        signsElectronically?: boolean | null;
      } | null;
      /**
       * USD for one unit, by currency. They replace the Bank of Canada's rate.
       */
      exchangeRates?: {
        [k: string]: number;
      } | null;
      /**
       * For orders that a store calls unpaid. Null means hold.
       */
      unpaidOrders?: "ship" | "hold" | null;
      /**
       * For orders that a store fulfilled more than three days ago. Null means hold.
       */
      fulfilledOrders?: "ship" | "hold" | null;
    };
    output: Account;
  };
  /**
   * Upload orders from a CSV, TSV or xlsx file
   */
  enqueueOrdersUpload: {
    input: {
      file: Blob;
      /**
       * SNAPSHOT also removes the store's orders that the file lacks, unless they were exported.
       */
      ingestMode?: "PATCH" | "SNAPSHOT";
      /**
       * Your name for the store, if you have more than one.
       */
      storeId?: string;
      /**
       * The currency of prices for which the file names none.
       */
      currency?: string;
      /**
       * USD for one unit of the currency. The default is the account's rate, or else the Bank of Canada's.
       */
      exchangeRate?: number;
      /**
       * For a file whose headings are not known: JSON from each field to its heading, or a saved mapping's name.
       */
      columnMapping?: string;
      /**
       * Saves columnMapping under this name, if it fits the file.
       */
      saveMappingAs?: string;
      /**
       * Runs a file that was uploaded before.
       */
      allowDuplicate?: string;
      /**
       * Needed only when a number such as 1,250 could be read both ways.
       */
      decimalSeparator?: "." | ",";
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      fileName: string;
      ingestMode: "PATCH" | "SNAPSHOT";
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
      storeId?: string;
      /**
       * Part of an order number, a consignee's name or a tracking number.
       */
      q?: string;
      destinationCountry?: string;
      trackingNumber?: string;
      exportId?: string;
      /**
       * false lists the open orders, unless status asks for others.
       */
      exported?: "true" | "false";
      status?: OrderStatus;
      changedAfterExport?: "true" | "false";
      /**
       * By date, oldest or newest first. The default is the last stored first.
       */
      sort?: "orderedAt" | "-orderedAt";
      /**
       * true also counts the orders that match.
       */
      withTotal?: "true" | "false";
    };
    output: {
      data: Order[];
      nextCursor: string | null;
      total?: number;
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
   * Hold, cancel or reopen an order
   */
  updateOrder: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      status: OrderStatus;
      id: string;
    };
    output: Order;
  };
  /**
   * Delete an order that has not been exported
   */
  deleteOrder: {
    input: {
      id: string;
    };
    output: undefined;
  };
  /**
   * Hold, cancel or reopen several orders
   */
  bulkUpdateOrders: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      orderIds: string[];
      set: {
        status: OrderStatus;
      };
    };
    output: {
      updated: number;
    };
  };
  /**
   * Delete several orders that have not been exported
   */
  bulkDeleteOrders: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      orderIds: string[];
    };
    output: {
      deleted: number;
    };
  };
  /**
   * List the exchange rates that a new order would get
   */
  listExchangeRates: {
    input: {};
    output: {
      data: ExchangeRate[];
    };
  };
  /**
   * List the saved column mappings for order files
   */
  listOrderMappings: {
    input: {};
    output: {
      data: {
        name: string;
        columns: {
          [k: string]: string;
        };
      }[];
    };
  };
  /**
   * Save a column mapping for order files
   */
  saveOrderMapping: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      name: string;
      /**
       * From a field to the heading of its column. The fields are externalId, sourceId, sku, name, variant, quantity, netQuantity, refundedQuantity, price, lineTotal, unitPaid, linePaid, lineDiscount, lineRefunded, lineStatus, requiresShipping, currency, country, region, postalCode, consignee, firstName, lastName, company, street, street2, street3, city, trackingNumber, orderedAt, status, paymentStatus, fulfillmentStatus, channel, paidAt, fulfilledAt, cancelledAt, orderDiscount, discount, coupon, subtotal, refunded, shipping, tax, fees, giftCard, total.
       */
      columns: {
        [k: string]: string;
      };
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: {
      name: string;
      columns: {
        [k: string]: string;
      };
    };
  };
  /**
   * Delete a column mapping for order files
   */
  deleteOrderMapping: {
    input: {
      name: string;
    };
    output: undefined;
  };
  /**
   * Connect a Shopify store
   */
  connectStore: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      /**
       * Of a custom app from before 2026. It is never shown again.
       */
      accessToken?: string;
      /**
       * Of an app from Shopify's Dev Dashboard, with clientSecret.
       */
      clientId?: string;
      /**
       * It is never shown again. With accessToken, it is the app's API secret key, which webhooks need.
       */
      clientSecret?: string;
      /**
       * Orders that were placed before this day (UTC) are not brought in.
       */
      ordersSince?: string | null;
      platform: "shopify";
      /**
       * The store's myshopify.com address.
       */
      shop: string;
      /**
       * The storeId of its orders. The default is the start of its address.
       */
      id?: string;
    };
    output: {
      /**
       * Also the storeId of its orders.
       */
      id: string;
      platform: "shopify";
      shop: string;
      name: string;
      status: "active" | "paused" | "unauthorized";
      /**
       * True in a sandbox, which never reaches the platform.
       */
      simulated: boolean;
      /**
       * Whether the store reports changes. It is polled either way.
       */
      webhooks: boolean;
      canWriteCodes: boolean;
      ordersSince: string | null;
      syncing: boolean;
      /**
       * When a sync or a poll last ran to its end.
       */
      lastSyncAt: string | null;
      /**
       * The first sync, or the last that was asked for. Polls are not jobs.
       */
      lastJob: {
        id: string;
        status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
        progress: number;
      } | null;
      /**
       * Why the last sync failed, or why the store is unauthorized.
       */
      error: string | null;
      notices: {
        code: string;
        message: string;
      }[];
      /**
       * How many are listed at /api/stores/{id}/problems.
       */
      problems: {
        errors: number;
        warnings: number;
      };
      createdAt: string;
      /**
       * The sync that this request has started.
       */
      jobId: string | null;
    };
  };
  /**
   * List the connected stores
   */
  listStores: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: Store[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a connected store, with its last sync
   */
  getStore: {
    input: {
      id: string;
    };
    output: Store;
  };
  /**
   * Pause or resume a store, or replace its credentials
   */
  updateStore: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      /**
       * Of a custom app from before 2026. It is never shown again.
       */
      accessToken?: string;
      /**
       * Of an app from Shopify's Dev Dashboard, with clientSecret.
       */
      clientId?: string;
      /**
       * It is never shown again. With accessToken, it is the app's API secret key, which webhooks need.
       */
      clientSecret?: string;
      /**
       * Orders that were placed before this day (UTC) are not brought in.
       */
      ordersSince?: string | null;
      status?: "active" | "paused";
      id: string;
    };
    output: {
      /**
       * Also the storeId of its orders.
       */
      id: string;
      platform: "shopify";
      shop: string;
      name: string;
      status: "active" | "paused" | "unauthorized";
      /**
       * True in a sandbox, which never reaches the platform.
       */
      simulated: boolean;
      /**
       * Whether the store reports changes. It is polled either way.
       */
      webhooks: boolean;
      canWriteCodes: boolean;
      ordersSince: string | null;
      syncing: boolean;
      /**
       * When a sync or a poll last ran to its end.
       */
      lastSyncAt: string | null;
      /**
       * The first sync, or the last that was asked for. Polls are not jobs.
       */
      lastJob: {
        id: string;
        status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
        progress: number;
      } | null;
      /**
       * Why the last sync failed, or why the store is unauthorized.
       */
      error: string | null;
      notices: {
        code: string;
        message: string;
      }[];
      /**
       * How many are listed at /api/stores/{id}/problems.
       */
      problems: {
        errors: number;
        warnings: number;
      };
      createdAt: string;
      /**
       * The sync that this request has started.
       */
      jobId: string | null;
    };
  };
  /**
   * Disconnect a store
   */
  disconnectStore: {
    input: {
      id: string;
    };
    output: undefined;
  };
  /**
   * Sync a store now
   */
  syncStore: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      /**
       * Reads every order again, and converts it at today's rate.
       */
      full?: boolean;
      id: string;
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
    };
  };
  /**
   * List the problems that a store's sync found in its orders and variants
   */
  listStoreProblems: {
    input: {
      id: string;
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      severity?: "error" | "warning";
    };
    output: {
      data: StoreProblem[];
      nextCursor: string | null;
    };
  };
  /**
   * Write the products' tariff codes and origins to the store
   */
  writeStoreCodes: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      /**
       * The default is all of the store's.
       */
      productIds?: string[];
      /**
       * The job tells what it would write, and writes nothing.
       */
      dryRun?: boolean;
      id: string;
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
    };
  };
  /**
   * List an export's readiness messages
   */
  listExportMessages: {
    input: {
      id: string;
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      code?: string;
      severity?: "error" | "warning" | "info";
    };
    output: {
      data: ExportMessage[];
      nextCursor: string | null;
    };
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
       * For a FAILED export whose mail may have gone out: the broker says that it did not arrive.
       */
      brokerHasNoMail?: boolean;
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
   * List the documents that executing a BATCHED export would write
   */
  listDrafts: {
    input: {
      id: string;
    };
    output: {
      data: Draft[];
    };
  };
  /**
   * Download a draft of a BATCHED export's document
   */
  downloadDraft: {
    input: {
      id: string;
      filename: string;
    };
    output: Blob;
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
   * Correct an export that the broker has
   */
  amendExport: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * The broker and the warehouse read it.
       */
      reason: string;
      addOrderIds?: string[];
      removeOrderIds?: string[];
      /**
       * Show the changes and the errors, and store nothing.
       */
      dryRun?: boolean;
      /**
       * A dry run's. The amendment is then refused if the data has changed since.
       */
      planHash?: string;
      /**
       * For a FAILED export whose mail may have gone out: the broker says that it did not arrive.
       */
      brokerHasNoMail?: boolean;
      /**
       * The id or externalId of the load that will carry the orders.
       */
      loadId?: string | null;
      /**
       * The day whose duty rates apply. It stays, unless given.
       */
      entryDate?: string | null;
      crossing?: Crossing | null;
      portOfEntry?: string | null;
      /**
       * The terms of sale.
       */
      incoterm?: string | null;
      paymentTerms?: string | null;
      placeOfSale?: string | null;
      /**
       * Freight, insurance, commission and packing. An empty list declares that there are none.
       */
      charges?: Charge[] | null;
      /**
       * Discounts from the list price. An empty list declares that there are none.
       */
      discounts?: NamedAmount[] | null;
      /**
       * Rebates, drawbacks and bounties on export. An empty list declares that there are none.
       */
      rebates?: NamedAmount[] | null;
      /**
       * Moulds, tools and engineering supplied outside the price. An empty list declares that there are none.
       */
      assists?: NamedAmount[] | null;
      /**
       * The exporter's employee who knows the transaction.
       */
      signer?: {
        name: string;
        title?: string | null;
        email?: string | null;
        phone?: string | null;
      } | null;
      /**
       * A date or a range.
       */
      dateOfSale?: string | null;
      grossWeightKg?: number | null;
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
      id: string;
    };
    output: AmendedExport;
  };
  /**
   * List an export's revisions, with their documents and mails
   */
  listRevisions: {
    input: {
      id: string;
    };
    output: {
      data: Revision[];
      nextCursor: null;
    };
  };
  /**
   * Withdraw an export that the broker has
   */
  voidExport: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      /**
       * The broker and the warehouse read it.
       */
      reason: string;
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
      recipientEmail: string;
      /**
       * If so, the broker must also cancel or correct the entry.
       */
      entryWasFiled: boolean;
    };
  };
  /**
   * Send the broker's latest mail again
   */
  resendBrokerMail: {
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
      state: ExportState;
      revision: number;
      recipientEmail: string;
    };
  };
  /**
   * Download an export's whole record
   */
  downloadArchive: {
    input: {
      id: string;
    };
    output: Blob;
  };
  /**
   * Receive Resend's report that a mail was delivered or bounced
   */
  receiveMailReport: {
    input: {};
    output: {
      /**
       * False if it is old news, or not our mail.
       */
      recorded: boolean;
    };
  };
  /**
   * Compute the duty, fees and landed cost of goods
   */
  calculateLandedCost: {
    input: {
      hsCode: string;
      originCountry: string;
      destinationCountry: string;
      /**
       * The default is today.
       */
      entryDate?: string | null;
      /**
       * Of the whole quantity, without freight and insurance.
       */
      productValue: number;
      currency?: string | null;
      shippingCost?: number | null;
      insurance?: number | null;
      quantity?: number | null;
      /**
       * The default is pieces.
       */
      quantityUnit?: string | null;
      /**
       * Net weight of the whole quantity.
       */
      weightKg?: number | null;
      usmca?: boolean | null;
      tariffFacts?: TariffFacts | null;
      section_232?: {
        /**
         * The metal's part of weightKg.
         */
        metalWeightKg?: number | null;
        steelMeltCountry?: string | null;
        aluminumSmeltCountry?: string | null;
        aluminumSecondarySmeltCountry?: string | null;
        aluminumCastCountry?: string | null;
      } | null;
    };
    output: {
      status: "authoritative" | "indicative" | "unavailable" | "unconfigured_corridor";
      breakdown: {
        currency: "USD";
        customsValue: number;
        shippingCost: number;
        insurance: number;
        duty: number;
        /**
         * The merchandise processing fee, if these goods are an entry of their own.
         */
        fees: number;
        /**
         * The customs value, shipping, insurance, duty and fees.
         */
        total: number;
        entryType: "informal" | "formal";
        layers: {
          program: string;
          name: string;
          /**
           * The subheading of the base duty. For another layer, its chapter 99 heading, or empty if none is known.
           */
          heading: string;
          /**
           * The one chapter 99 heading that goes on the entry, or null.
           */
          chapter99Heading: string | null;
          rate: string;
          amount: number;
        }[];
        exemptions: {
          program: string;
          reason: string;
          /**
           * The one chapter 99 heading that goes on the entry, or null.
           */
          heading: string | null;
        }[];
      } | null;
      /**
       * Why there is no breakdown.
       */
      reason?: string;
      message?: string;
      nearestCodes?: {
        hsCode: string;
        description: string;
      }[];
      /**
       * For a code that a schedule has ended.
       */
      successors?: string[];
      warnings: TariffWarning[];
      authority: "internal";
      metadata: {
        policyMode: "legacy" | "configured";
        originCountry: string;
        destinationCountry: string;
        corridorConfigured: boolean;
        hsCode?: string;
        entryDate?: string;
        /**
         * Each list that was used.
         */
        referenceData?: ReferenceVersion[];
      };
    };
  };
  /**
   * Check what US import rules apply to goods
   */
  checkCompliance: {
    input: {
      hsCode: string;
      originCountry: string;
      destinationCountry: string;
      /**
       * The default is today.
       */
      entryDate?: string | null;
      /**
       * Documents are recorded for a SKU, which is the default.
       */
      entityType?: string | null;
      entityId?: string | null;
    };
    output: {
      /**
       * Policy and documents only; null in legacy mode.
       */
      quoteReadiness: "quoteable" | "blocked" | "requires_documents" | "unconfigured" | null;
      blockingReasons: string[];
      missingRequiredDocuments: string[];
      policyMode: "legacy" | "configured";
      corridorId: string | null;
      hsCode: string;
      originCountry: string;
      destinationCountry: string;
      obligations: Obligation[];
      warnings: TariffWarning[];
      metadata: {
        entryDate: string;
        referenceData: ReferenceVersion[];
      };
    };
  };
  /**
   * Look up a code in the US tariff schedule
   */
  lookUpTariffCode: {
    input: {
      code: string;
    };
    output: {
      hsCode: string;
      harmonizedSystem: {
        code: string;
        description: string;
      }[];
      lines: (TariffLine & {
        /**
         * For a code of 6 or more digits.
         */
        listings?: {
          dataset: string;
          prefix: string;
          part: string;
          from: string | null;
          until: string | null;
          /**
           * The article that the entry is for, if not the whole line.
           */
          note: string | null;
          /**
           * That part of the list is suspended or out of scope.
           */
          dormant: boolean;
        }[];
      })[];
      schedule?: ReferenceVersion;
    };
  };
  /**
   * Search the US tariff schedule by words or by the start of a code
   */
  searchTariff: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      q: string;
    };
    output: {
      data: TariffLine[];
      nextCursor: string | null;
      schedule?: ReferenceVersion;
    };
  };
  /**
   * List the tariff data that is loaded
   */
  listReferenceData: {
    input: {};
    output: {
      data: ReferenceVersion[];
      /**
       * The newest 100 that are not in force.
       */
      superseded: ReferenceVersion[];
    };
  };
  /**
   * Add a corridor
   */
  createCorridor: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      enabled?: boolean;
      /**
       * Each is a name, or a name with the starts of the codes that need it.
       */
      requiredDocuments?: (
        | string
        | {
            /**
             * Your own name for it. Case, spaces and punctuation do not count.
             */
            documentType: string;
            hsPrefixes?: string[];
          }
      )[];
      /**
       * Starts of the codes not to quote.
       */
      blockedHsPrefixes?: string[];
      originCountry: "*" | string;
      destinationCountry: string;
    };
    output: Corridor;
  };
  /**
   * List corridors
   */
  listCorridors: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: Corridor[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a corridor
   */
  getCorridor: {
    input: {
      id: string;
    };
    output: Corridor;
  };
  /**
   * Change a corridor
   */
  updateCorridor: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      enabled?: boolean;
      /**
       * Each is a name, or a name with the starts of the codes that need it.
       */
      requiredDocuments?: (
        | string
        | {
            /**
             * Your own name for it. Case, spaces and punctuation do not count.
             */
            documentType: string;
            hsPrefixes?: string[];
          }
      )[];
      /**
       * Starts of the codes not to quote.
       */
      blockedHsPrefixes?: string[];
      id: string;
    };
    output: Corridor;
  };
  /**
   * Remove a corridor
   */
  deleteCorridor: {
    input: {
      id: string;
    };
    output: Corridor;
  };
  /**
   * Record that a SKU has a document
   */
  recordSkuDocument: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      sku: string;
      /**
       * Your own name for it. Case, spaces and punctuation do not count.
       */
      documentType: string;
      /**
       * Its number, or where it is kept.
       */
      reference?: string | null;
      /**
       * Its last valid day.
       */
      validUntil?: string | null;
    };
    output: SkuDocument;
  };
  /**
   * List the documents recorded for SKUs
   */
  listSkuDocuments: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      sku?: string;
    };
    output: {
      data: SkuDocument[];
      nextCursor: string | null;
    };
  };
  /**
   * Remove the record of a document
   */
  deleteSkuDocument: {
    input: {
      id: string;
    };
    output: SkuDocument;
  };
  /**
   * Suggest a tariff code for an item
   */
  classifyItem: {
    input: {
      name?: string | null;
      /**
       * What the item is, in English or French.
       */
      description?: string | null;
      category?: string | null;
      materials?: string | string[] | null;
      /**
       * A stored product lends its code, and its words if none are sent.
       */
      sku?: string | null;
      /**
       * A code that you have, to be checked or completed.
       */
      hsCode?: string | null;
      originCountry?: string | null;
      destinationCountry?: string | null;
      /**
       * By question id, the id of the chosen option, or null for none of them. Send all so far.
       */
      answers?: {
        [k: string]: string | null;
      } | null;
      /**
       * Another name for description.
       */
      productDescription?: string | null;
      /**
       * Another name for materials.
       */
      material?: string | string[] | null;
    };
    output: {
      classification: Classification;
    };
  };
  /**
   * Suggest tariff codes for many items
   */
  classifyBatch: {
    input: {
      items: {
        name?: string | null;
        /**
         * What the item is, in English or French.
         */
        description?: string | null;
        category?: string | null;
        materials?: string | string[] | null;
        /**
         * A stored product lends its code, and its words if none are sent.
         */
        sku?: string | null;
        /**
         * A code that you have, to be checked or completed.
         */
        hsCode?: string | null;
        originCountry?: string | null;
        destinationCountry?: string | null;
        /**
         * By question id, the id of the chosen option, or null for none of them. Send all so far.
         */
        answers?: {
          [k: string]: string | null;
        } | null;
        /**
         * Another name for description.
         */
        productDescription?: string | null;
        /**
         * Another name for materials.
         */
        material?: string | string[] | null;
      }[];
    };
    output: {
      results: {
        index: number;
        sku: string | null;
        classification: Classification;
      }[];
      summary: {
        total: number;
        needsReview: number;
      };
    };
  };
  /**
   * Give a product a tariff code
   */
  applyClassification: {
    input: {
      sku: string;
      originCountry?: string | null;
      destinationCountry?: string | null;
      productDescription?: string | null;
      hsCode?: string | null;
      /**
       * Another name for hsCode.
       */
      chosenHsCode?: string | null;
      /**
       * The `classification` of a classify answer, as it came.
       */
      classificationArtifact?: {
        hsCode?: string | null;
        hs6Code?: string | null;
        hs10Code?: string | null;
        description?: string | null;
        referenceDescription?: string | null;
        category?: string | null;
        reasoning?: string | null;
        source?: string | null;
        model?: string | null;
        providedCodeState?: string | null;
        confidence?: number | null;
        needsReview?: boolean | null;
        [k: string]: unknown;
      };
      /**
       * Another name for classificationArtifact.
       */
      classification?: {
        hsCode?: string | null;
        hs6Code?: string | null;
        hs10Code?: string | null;
        description?: string | null;
        referenceDescription?: string | null;
        category?: string | null;
        reasoning?: string | null;
        source?: string | null;
        model?: string | null;
        providedCodeState?: string | null;
        confidence?: number | null;
        needsReview?: boolean | null;
        [k: string]: unknown;
      };
    };
    output: {
      applied: {
        sku: string;
        productId: string;
        hsCode: string;
        /**
         * Whose code it is. Only that of the US is the product's hsCode.
         */
        destinationCountry: string;
        previousHsCode: string | null;
        productCreated: boolean;
      };
      product: Product;
      warnings: string[];
    };
  };
  /**
   * Put a classification up for review
   */
  createClassificationReview: {
    input: {
      sku: string;
      originCountry?: string | null;
      destinationCountry?: string | null;
      productDescription?: string | null;
      /**
       * The `classification` of a classify answer, as it came.
       */
      classificationArtifact: {
        hsCode?: string | null;
        hs6Code?: string | null;
        hs10Code?: string | null;
        description?: string | null;
        referenceDescription?: string | null;
        category?: string | null;
        reasoning?: string | null;
        source?: string | null;
        model?: string | null;
        providedCodeState?: string | null;
        confidence?: number | null;
        needsReview?: boolean | null;
        [k: string]: unknown;
      };
      /**
       * Any code of 6, 8 or 10 digits. A doubtful one is flagged in the review's warnings.
       */
      chosenHsCode?: string | null;
      /**
       * Needed unless the artifact has needsReview: true.
       */
      forceReview?: boolean | null;
    };
    output: {
      review: ClassificationReview;
    };
  };
  /**
   * List classification reviews
   */
  listClassificationReviews: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      status?: "PENDING" | "APPROVED" | "REJECTED";
      sku?: string;
    };
    output: {
      data: ClassificationReview[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a classification review
   */
  getClassificationReview: {
    input: {
      id: string;
    };
    output: {
      review: ClassificationReview;
    };
  };
  /**
   * Change a pending review's code or classification
   */
  patchClassificationReview: {
    input: {
      /**
       * Any code of 6, 8 or 10 digits. A doubtful one is flagged in the review's warnings.
       */
      chosenHsCode?: string | null;
      /**
       * The `classification` of a classify answer, as it came.
       */
      classificationArtifact?: {
        hsCode?: string | null;
        hs6Code?: string | null;
        hs10Code?: string | null;
        description?: string | null;
        referenceDescription?: string | null;
        category?: string | null;
        reasoning?: string | null;
        source?: string | null;
        model?: string | null;
        providedCodeState?: string | null;
        confidence?: number | null;
        needsReview?: boolean | null;
        [k: string]: unknown;
      };
      /**
       * The revision that you last read, as a number or as text.
       */
      revision?: number | string;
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
      review: ClassificationReview;
    };
  };
  /**
   * Approve a review, and apply its code to the product
   */
  approveClassificationReview: {
    input: {
      /**
       * The revision that you last read, as a number or as text.
       */
      revision: number | string;
      id: string;
    };
    output: {
      review: ClassificationReview;
      applied: {
        sku: string;
        productId: string;
        hsCode: string;
        /**
         * Whose code it is. Only that of the US is the product's hsCode.
         */
        destinationCountry: string;
        previousHsCode: string | null;
        productCreated: boolean;
      };
      product: Product;
      warnings: string[];
    };
  };
  /**
   * Reject a review, and leave the product as it is
   */
  rejectClassificationReview: {
    input: {
      /**
       * The revision that you last read, as a number or as text.
       */
      revision?: number | string;
      reason?: string | null;
      id: string;
    };
    output: {
      review: ClassificationReview;
    };
  };
  /**
   * Screen products for anti-dumping and countervailing measures
   */
  enqueueSimaBatch: {
    input: {
      /**
       * Null or empty for the whole catalog.
       */
      skus?: string[] | null;
      /**
       * skip_exact_duplicates leaves a result alone if its product and the lists are unchanged.
       */
      runPolicy?: "always" | "skip_exact_duplicates";
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
    };
  };
  /**
   * List screening results
   */
  listSimaResults: {
    input: {
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
      outcome?: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
      workflow?: "OPEN" | "OVERRIDDEN" | "ACCEPTED" | "DISMISSED";
      workflow_not?: "OPEN" | "OVERRIDDEN" | "ACCEPTED" | "DISMISSED";
      hs_in_scope?: "true" | "false";
      is_stale?: "true" | "false";
      limit?: number;
      offset?: number | null;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      outcomes: ScreeningResult[];
      total: number;
      limit: number;
      offset: number;
      cursor: string | null;
      hasMore: boolean;
    };
  };
  /**
   * Count screening results
   */
  getSimaSummary: {
    input: {
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
      outcome?: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
      workflow?: "OPEN" | "OVERRIDDEN" | "ACCEPTED" | "DISMISSED";
      workflow_not?: "OPEN" | "OVERRIDDEN" | "ACCEPTED" | "DISMISSED";
      hs_in_scope?: "true" | "false";
      is_stale?: "true" | "false";
    };
    output: {
      totalSkus: number;
      atRisk: number;
      needsReview: number;
      cleared: number;
      stale: number;
      workflow: {
        OPEN?: number;
        OVERRIDDEN?: number;
        ACCEPTED?: number;
        DISMISSED?: number;
      };
      /**
       * The sum of the exposures that are known.
       */
      totalExposure: number;
      /**
       * Products at risk whose rate or annual value is unknown.
       */
      unknownExposures: number;
    };
  };
  /**
   * Explain a product's screening result
   */
  getSimaEvidenceBySku: {
    input: {
      sku: string;
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
    };
    output: {
      result: ScreeningResult;
      classification: {
        /**
         * The code that was screened; empty if there was none.
         */
        currentHs: string;
        correctedHs: string | null;
        /**
         * A measure names the code, for some origin.
         */
        hsInScope: boolean;
      };
      attributes: {
        productName: string;
        countryOfOrigin: string | null;
        materialType: string | null;
        /**
         * Whether it is a kit with a part at risk. Absent while a part is unscreened or needs review.
         */
        hasRestrictedComponents?: boolean;
        missingAttributes: string[];
      };
      measureApplicability: {
        explanation: string;
        /**
         * Those that name both the code and the origin.
         */
        measures: {
          caseNumber: string;
          type: string;
          product: string;
          country: string;
          matchedCode: string;
          /**
           * The measure names a former code, not the product's own.
           */
          renumbered: boolean;
          ratePercent: number | null;
          source: string | null;
        }[];
        /**
         * Other origins for which a measure names the code.
         */
        otherOrigins: string[];
        list: {
          revision: string | null;
          asOf: string | null;
          incomplete: boolean;
        };
      };
      thresholds: {
        matchedOn: string;
        reviewOverdueAfterDays: number;
      };
      exposure: {
        annualValueUsd: number | null;
        /**
         * orders is an estimate: the last 365 days' orders at their sale prices.
         */
        annualValueSource: "given" | "orders" | null;
        /**
         * The annual value at the combined rate, if both are known.
         */
        exposureAnnual: number | null;
        /**
         * In percent. Null when it is unknown.
         */
        adRate: number | null;
        /**
         * In percent. Null when it is unknown.
         */
        cvdRate: number | null;
        /**
         * In percent. Null when it is unknown.
         */
        combinedRate: number | null;
      };
      /**
       * The latest screenings, newest first.
       */
      history: {
        analysisDate: string;
        outcome: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
        reasonCode: string;
        hsCode: string | null;
        countryOfOrigin: string | null;
        simaConfigVersion: string;
        jobId: string;
      }[];
      /**
       * Every decision, oldest first.
       */
      auditTrail: {
        at: string;
        action: string;
        from: "OPEN" | "OVERRIDDEN" | "ACCEPTED" | "DISMISSED";
        to: "OPEN" | "OVERRIDDEN" | "ACCEPTED" | "DISMISSED";
        note: string | null;
        /**
         * Null when a new screening reopened the result.
         */
        keyId: string | null;
        outcome?: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
      }[];
    };
  };
  /**
   * Export screening results as JSON or CSV
   */
  exportSimaReport: {
    input: {
      format?: "json" | "csv";
      /**
       * flagged: at risk or in need of review. covered: a measure names the code.
       */
      filter?: "flagged" | "covered";
      /**
       * An outcome or a workflow status.
       */
      status?: string;
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
    };
    output: Blob;
  };
  /**
   * Accept a screening result as right
   */
  acceptSimaResult: {
    input: {
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
      note?: string | null;
      sku: string;
    };
    output: {
      result: ScreeningResult;
    };
  };
  /**
   * Dismiss a screening result as not applying to the product
   */
  dismissSimaResult: {
    input: {
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
      note?: string | null;
      sku: string;
    };
    output: {
      result: ScreeningResult;
    };
  };
  /**
   * Replace a screening result's outcome
   */
  overrideSimaResult: {
    input: {
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
      /**
       * Why the screening is wrong.
       */
      note: string;
      outcome: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
      /**
       * Kept with the result; the product is not changed.
       */
      correctedHs?: string | null;
      sku: string;
    };
    output: {
      result: ScreeningResult;
    };
  };
  /**
   * Undo the decision on a screening result
   */
  reopenSimaResult: {
    input: {
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
      note?: string | null;
      sku: string;
    };
    output: {
      result: ScreeningResult;
    };
  };
  /**
   * Set a product's yearly value, from which the duty at risk is computed
   */
  updateSimaResult: {
    input: {
      /**
       * CA for SIMA measures, US for AD/CVD orders.
       */
      screeningAuthority?: "CA" | "US" | null;
      annualValueUsd: number | null;
      sku: string;
    };
    output: {
      result: ScreeningResult;
    };
  };
  /**
   * Upload a product file to check, classify and review before it reaches the catalog
   */
  uploadTradeFeed: {
    input: {
      file: Blob;
      /**
       * For a product that has no origin in the file or the catalog.
       */
      originCountry: string;
      defaultDestinationCountry: string;
      /**
       * Screens the products after apply.
       */
      screeningAuthority?: "CA" | "US";
      /**
       * Needed only when a number such as 1,250 could be read both ways.
       */
      decimalSeparator?: "." | ",";
    };
    output: {
      jobId: string;
      status: "UPLOADED" | "NORMALIZING" | "READY" | "PREVIEW_BLOCKED" | "FAILED" | "APPLIED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      sessionId: string;
      fileName: string;
    };
  };
  /**
   * Get a feed session
   */
  getTradeFeedSession: {
    input: {
      sessionId: string;
    };
    output: FeedSession;
  };
  /**
   * List a feed's products, by SKU
   */
  listTradeFeedSkus: {
    input: {
      sessionId: string;
      limit?: number;
      offset?: number | null;
    };
    output: {
      items: {
        skuKey: string;
        sku: string;
        productName: string | null;
        originCountry: string | null;
        destinationCountry: string | null;
        providedHs: string | null;
        blockingIssueKeys: string[];
        warningIssueKeys: string[];
      }[];
      total: number;
      limit: number;
      offset: number;
    };
  };
  /**
   * List a feed's issues, the blocking ones first
   */
  listTradeFeedIssues: {
    input: {
      sessionId: string;
      limit?: number;
      offset?: number | null;
    };
    output: {
      items: {
        issueKey: string;
        /**
         * `row:7` for a row that gave no SKU.
         */
        skuKey: string;
        row: number;
        field: string | null;
        issueType: string;
        isBlocking: boolean;
        message: string;
        acknowledgedAt: string | null;
      }[];
      total: number;
      limit: number;
      offset: number;
    };
  };
  /**
   * Acknowledge a feed's non-blocking issues
   */
  acknowledgeTradeFeedIssues: {
    input: {
      /**
       * Leave it out to acknowledge them all.
       */
      issueKeys?: string[];
      sessionId: string;
    };
    output: FeedSession;
  };
  /**
   * Correct or exclude a feed's SKUs
   */
  correctTradeFeed: {
    input: {
      items?: {
        skuKey: string;
        productName?: string;
        originCountry?: string;
        destinationCountry?: string;
        /**
         * Null drops the file's code.
         */
        providedHs?: string | null;
        /**
         * Takes the SKU, or the row, out of the feed for good.
         */
        excluded?: boolean;
      }[];
      /**
       * Excludes all that still has a blocking issue.
       */
      excludeBlocked?: boolean;
      sessionId: string;
    };
    output: FeedSession;
  };
  /**
   * Read a FAILED feed's file again
   */
  retryTradeFeed: {
    input: {
      sessionId: string;
    };
    output: {
      jobId: string;
      status: "UPLOADED" | "NORMALIZING" | "READY" | "PREVIEW_BLOCKED" | "FAILED" | "APPLIED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      sessionId: string;
      fileName: string;
    };
  };
  /**
   * Preview the suggested codes for a READY feed's products
   */
  enqueueTradeFeedClassifyPreview: {
    input: {
      sessionId: string;
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      previewJobId: string;
    };
  };
  /**
   * List a preview's suggestions, by SKU
   */
  listTradeClassifyPreviewRows: {
    input: {
      jobId: string;
      limit?: number;
      offset?: number | null;
    };
    output: {
      items: {
        skuKey: string;
        sku: string;
        productName: string | null;
        providedHs: string | null;
        /**
         * The suggested code. Send the row to review to accept it.
         */
        hsCode: string | null;
        confidence: number;
        needsReview: boolean;
        classification: {
          /**
           * Digits only. Absent when nothing matched.
           */
          hsCode?: string;
          hs6Code?: string;
          hs10Code?: string;
          /**
           * The item, as it was described.
           */
          description?: string;
          /**
           * The schedule's words for the code.
           */
          referenceDescription?: string;
          category?: string;
          /**
           * About the first six digits.
           */
          confidence: number;
          needsReview: boolean;
          source: "approved" | "catalog" | "provided" | "similar" | "retrieval" | "model";
          model?: string;
          providedCodeState?: "valid" | "incomplete" | "not_in_schedule" | "malformed";
          /**
           * The reasons as one text.
           */
          reasoning: string;
          reasons: string[];
          warnings: string[];
          /**
           * The next best subheadings, best first.
           */
          alternatives: {
            hsCode: string;
            description: string;
            confidence: number;
          }[];
          /**
           * What would settle the code, the most useful first.
           */
          questions?: ClassificationQuestion[];
          scheduleRevision?: string;
          latencyMs?: number;
        };
        reviewedHs: string | null;
      }[];
      total: number;
      limit: number;
      offset: number;
    };
  };
  /**
   * Choose the codes that a feed's products will get
   */
  reviewTradeClassifyPreview: {
    input: {
      rows: {
        sku?: string;
        skuKey?: string;
        /**
         * The code to apply.
         */
        hsCode?: string | null;
        /**
         * Wins over hsCode.
         */
        chosenHsCode?: string | null;
        /**
         * True alone takes the suggestion; false takes no code.
         */
        accepted?: boolean;
        /**
         * The same as accepted.
         */
        approved?: boolean;
      }[];
      toggles?: {
        /**
         * Also takes each other suggestion that needs no review.
         */
        acceptConfident?: boolean;
      } | null;
      jobId: string;
    };
    output: {
      jobId: string;
      reviewedAt: string;
      staleOnApply: boolean;
      /**
       * The preview's SKUs that the review has no row for.
       */
      omittedSkuCount: number;
    };
  };
  /**
   * Merge a feed into the catalog
   */
  applyTradeFeedSession: {
    input: {
      sessionId: string;
    };
    output: FeedSession;
  };
  /**
   * List jobs, newest first
   */
  listJobs: {
    input: {
      limit?: number;
      offset?: number | null;
      type?:
        | "catalog_upload"
        | "order_upload"
        | "ship_upload"
        | "carrier_agreement_upload"
        | "sima_validation"
        | "trade_feed_normalize"
        | "trade_classify_preview"
        | "store_sync"
        | "store_write_codes"
        | "notification_digest"
        | "notification_event";
      status?: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
    };
    output: {
      jobs: Job[];
      /**
       * The jobs that match, on all pages.
       */
      count: number;
    };
  };
  /**
   * Get a job
   */
  getJobById: {
    input: {
      id: string;
    };
    output: Job;
  };
  /**
   * List every row that a job skipped, with the reason
   */
  listJobSkippedRows: {
    input: {
      id: string;
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: JobRowNote[];
      nextCursor: string | null;
    };
  };
  /**
   * List what a job repaired or assumed
   */
  listJobWarnings: {
    input: {
      id: string;
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: JobRowNote[];
      nextCursor: string | null;
    };
  };
  /**
   * Screen a carrier or a freight broker
   */
  createScreen: {
    input: {
      mc_number?: string | number | null;
      dot_number?: string | number | null;
      equipment_type:
        | "dry_van"
        | "reefer"
        | "flatbed"
        | "step_deck"
        | "hotshot"
        | "rgn_lowboy"
        | "auto_carrier"
        | "power_only"
        | "box_truck"
        | "other";
      origin_state?: string | null;
      destination_state?: string | null;
      pickup_date?: string | null;
      load_id?: string | null;
      screening_type?: "carrier" | "broker" | null;
      hazmat?: boolean | null;
      oversize_overweight?: boolean | null;
      heavy_haul?: boolean | null;
      team_expedited?: boolean | null;
      specialized_securement?: boolean | null;
      operational_notes?: string | null;
      load_value_usd?: number | null;
      async?: boolean | null;
    };
    output: Screen | UnfinishedScreen;
  };
  /**
   * List screens
   */
  listScreens: {
    input: {
      page?: number;
      per_page?: number;
      mc_number?: string | number;
      dot_number?: string | number;
      risk_level?: "LOW" | "MODERATE" | "HIGH";
      status?: "processing" | "failed" | "pending" | "approved" | "rejected";
      since?: string;
      until?: string;
    };
    output: {
      screens: (Screen | UnfinishedScreen)[];
      total: number;
      page: number;
      per_page: number;
    };
  };
  /**
   * Get a screen
   */
  getScreen: {
    input: {
      id: string;
    };
    output: Screen | UnfinishedScreen;
  };
  /**
   * Export a screen's evidence bundle
   */
  getScreenEvidence: {
    input: {
      id: string;
    };
    output: ScreenEvidence;
  };
  /**
   * Download a screen's tender defence packet
   */
  getScreenPacket: {
    input: {
      id: string;
    };
    output: Blob;
  };
  /**
   * Get a link to the attestation form, to pass to the carrier
   */
  createAttestationLink: {
    input: {
      id: string;
    };
    output: {
      url: string;
      expires_at: string;
    };
  };
  /**
   * Skip a recommended attestation
   */
  skipAttestation: {
    input: {
      justification: string;
      /**
       * The person who decided. Defaults to the key's id.
       */
      decided_by?: string;
      id: string;
    };
    output: Screen | UnfinishedScreen;
  };
  /**
   * Waive a required attestation
   */
  waiveAttestation: {
    input: {
      justification: string;
      /**
       * The person who decided. Defaults to the key's id.
       */
      decided_by?: string;
      id: string;
    };
    output: Screen | UnfinishedScreen;
  };
  /**
   * Approve a screen that awaits review
   */
  approveScreen: {
    input: {
      justification: string;
      /**
       * The person who decided. Defaults to the key's id.
       */
      decided_by?: string;
      id: string;
    };
    output: Screen | UnfinishedScreen;
  };
  /**
   * Reject a screen, or withdraw its approval
   */
  rejectScreen: {
    input: {
      justification: string;
      /**
       * The person who decided. Defaults to the key's id.
       */
      decided_by?: string;
      id: string;
    };
    output: Screen | UnfinishedScreen;
  };
  /**
   * Get the screening policy
   */
  getScreeningPolicy: {
    input: {};
    output: ScreeningPolicy;
  };
  /**
   * Change the screening policy
   */
  updateScreeningPolicy: {
    input: {
      min_liability_usd?: number;
      min_hazmat_liability_usd?: number;
      min_broker_bond_usd?: number;
      high_value_load_usd?: number;
      min_inspections?: number;
      oos_elevated_multiple?: number;
      oos_high_multiple?: number;
      crashes_per_truck_elevated?: number;
      crashes_per_truck_high?: number;
      disqualify_conditional_rating?: boolean;
      review_any_gap?: boolean;
      critical_points?: number;
      warning_points?: number;
      notice_points?: number;
      gap_points?: number;
      moderate_score?: number;
      high_score?: number;
      max_screen_age_days?: number;
    };
    output: ScreeningPolicy;
  };
  /**
   * List the invented carriers that a sandbox screens
   */
  listSandboxCarriers: {
    input: {};
    output: {
      carriers: {
        mc_number: string;
        dot_number: string;
        legal_name: string;
        outcome: string;
      }[];
    };
  };
  /**
   * Create a load
   */
  createLoad: {
    input: {
      externalId: string | number;
      orderNumber?: string | number | null;
      status?: "CREATED" | "ASSIGNED" | "LOADED" | "IN_TRANSIT" | "DELIVERED" | "CANCELLED";
      rate?: number | string | null;
      notes?: string | null;
      customerId?: string | number | null;
      carrierId?: string | number | null;
      vehicleId?: string | number | null;
      stops?:
        | {
            [k: string]: unknown;
          }[]
        | null;
    };
    output: {
      data: Load;
      requestId: string;
    };
  };
  /**
   * List loads
   */
  listLoads: {
    input: {
      updatedAfter?: number | string;
      statuses?: string;
      externalId?: string;
      eligibleOnly?: string;
      /**
       * Any of customer, carrier and tracking, with commas.
       */
      include?: string;
      cursor?: string | null;
      limit?: number;
    };
    output: {
      data: Load[];
      nextCursor: string | null;
      requestId: string;
    };
  };
  /**
   * Create or change a load by externalId
   */
  upsertLoad: {
    input: {
      externalId: string | number;
      orderNumber?: string | number | null;
      status?: "CREATED" | "ASSIGNED" | "LOADED" | "IN_TRANSIT" | "DELIVERED" | "CANCELLED";
      rate?: number | string | null;
      notes?: string | null;
      customerId?: string | number | null;
      carrierId?: string | number | null;
      vehicleId?: string | number | null;
      stops?:
        | {
            [k: string]: unknown;
          }[]
        | null;
    };
    output: {
      data: Load;
      requestId: string;
    };
  };
  /**
   * Move a load to its next status
   */
  setLoadStatus: {
    input: {
      status: "CREATED" | "ASSIGNED" | "LOADED" | "IN_TRANSIT" | "DELIVERED" | "CANCELLED";
      id: string;
    };
    output: {
      data: Load;
      requestId: string;
    };
  };
  /**
   * Get a load by its id or externalId
   */
  getLoad: {
    input: {
      id: string;
      /**
       * Any of customer, carrier and tracking, with commas.
       */
      include?: string;
    };
    output: {
      data: Load;
      requestId: string;
    };
  };
  /**
   * Get a load's positions and status history
   */
  getTracking: {
    input: {
      loadId: string;
    };
    output: {
      data: {
        loadId: string;
        externalId: string;
        status: "CREATED" | "ASSIGNED" | "LOADED" | "IN_TRANSIT" | "DELIVERED" | "CANCELLED";
        eligibleForTracking: boolean;
        eligibilityReason: "load_status_not_trackable" | null;
        lastPosition: Position | null;
        /**
         * The last 100, newest first.
         */
        positions: Position[];
        statusHistory: {
          status: "CREATED" | "ASSIGNED" | "LOADED" | "IN_TRANSIT" | "DELIVERED" | "CANCELLED";
          /**
           * Unix milliseconds.
           */
          at: number;
        }[];
      };
      requestId: string;
    };
  };
  /**
   * Report where a load is
   */
  reportPosition: {
    input: {
      latitude: number;
      longitude: number;
      speedKph?: number | null;
      heading?: number | null;
      recordedAt?: number | string;
      loadId: string;
    };
    output: {
      data: Position;
      requestId: string;
    };
  };
  /**
   * Add a customer
   */
  createCustomer: {
    input: {
      name: string;
      email?: string | null;
      phone?: string | null;
      externalId?: string | number | null;
    };
    output: {
      data: Customer;
      requestId: string;
    };
  };
  /**
   * List customers
   */
  listCustomers: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      externalId?: string;
    };
    output: {
      data: Customer[];
      nextCursor: string | null;
      requestId: string;
    };
  };
  /**
   * Get a customer by its id or externalId
   */
  getCustomer: {
    input: {
      id: string;
    };
    output: {
      data: Customer;
      requestId: string;
    };
  };
  /**
   * Change a customer
   */
  updateCustomer: {
    input: {
      name?: string;
      email?: string | null;
      phone?: string | null;
      id: string;
    };
    output: {
      data: Customer;
      requestId: string;
    };
  };
  /**
   * Add a carrier
   */
  createCarrier: {
    input: {
      name: string;
      email?: string | null;
      phone?: string | null;
      mcNumber?: string | number | null;
      dotNumber?: string | number | null;
      scac?: string | null;
      externalId?: string | number | null;
    };
    output: {
      data: Carrier;
      requestId: string;
    };
  };
  /**
   * List carriers
   */
  listCarriers: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      externalId?: string;
    };
    output: {
      data: Carrier[];
      nextCursor: string | null;
      requestId: string;
    };
  };
  /**
   * Get a carrier by its id or externalId
   */
  getCarrier: {
    input: {
      id: string;
    };
    output: {
      data: Carrier;
      requestId: string;
    };
  };
  /**
   * Change a carrier
   */
  updateCarrier: {
    input: {
      name?: string;
      email?: string | null;
      phone?: string | null;
      mcNumber?: string | number | null;
      dotNumber?: string | number | null;
      scac?: string | null;
      id: string;
    };
    output: {
      data: Carrier;
      requestId: string;
    };
  };
  /**
   * Upload a carrier agreement
   */
  enqueueCarrierAgreementUpload: {
    input: {
      file: Blob;
      /**
       * Needed only when a number such as 1,250 could be read both ways.
       */
      decimalSeparator?: "." | ",";
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      fileName: string;
    };
  };
  /**
   * List every version of the carrier agreements
   */
  listCarrierAgreements: {
    input: {
      limit?: number;
      offset?: number | null;
    };
    output: {
      total: number;
      limit: number;
      offset: number;
      hasMore: boolean;
      agreements: CarrierAgreement[];
    };
  };
  /**
   * Upload a carrier's invoice to be audited
   */
  enqueueShipUpload: {
    input: {
      file: Blob;
      /**
       * One of ups-billing, fedex-billing, plain-csv. By default it is detected from the file.
       */
      adapter_id?: string;
      /**
       * For a file that names none. By default, that of the agreement.
       */
      currency?: string;
      /**
       * Needed only when a date such as 01/02/2026 could be read both ways.
       */
      dateOrder?: "MDY" | "DMY";
      /**
       * Needed only when a number such as 1,250 could be read both ways.
       */
      decimalSeparator?: "." | ",";
    };
    output: {
      jobId: string;
      status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
      message: string;
      /**
       * True when the answer names a job that an earlier request started.
       */
      replayed: boolean;
      fileName: string;
      adapterId: "ups-billing" | "fedex-billing" | "plain-csv";
    };
  };
  /**
   * List audited shipments
   */
  listShipAudit: {
    input: {
      limit?: number;
      offset?: number | null;
      carrier?: string;
      outcome?: "AT_RISK" | "CLEAR" | "NEEDS_REVIEW";
      trackingNumber?: string;
    };
    output: {
      total: number;
      limit: number;
      offset: number;
      hasMore: boolean;
      shipments: ShipAuditRow[];
    };
  };
  /**
   * Get a shipment with its charges and findings
   */
  getShipmentDetail: {
    input: {
      shipmentId: string;
    };
    output: {
      shipment: ShipShipmentDetail;
      findings: ShipFinding[];
    };
  };
  /**
   * List findings, with counts by status and totals by currency
   */
  listShipFindings: {
    input: {
      limit?: number;
      offset?: number | null;
      workflowStatus?: "OPEN" | "DISPUTED" | "SUBMITTED" | "CARRIER_REVIEW" | "CREDITED" | "REJECTED" | "DISMISSED";
      findingType?:
        "AMOUNT_VARIANCE" | "WRONG_BILLED_WEIGHT" | "DUPLICATE_BILLING" | "WAIVED_SURCHARGE" | "LATE_DELIVERY";
      carrier?: string;
      trackingNumber?: string;
      invoiceNumber?: string;
    };
    output: {
      total: number;
      limit: number;
      offset: number;
      hasMore: boolean;
      items: ShipFinding[];
      statusCounts: {
        [k: string]: number;
      };
      totals: {
        currency: string | null;
        open: number;
        inDispute: number;
        credited: number;
      }[];
    };
  };
  /**
   * Get a finding and its audit trail
   */
  getShipFinding: {
    input: {
      findingId: string;
    };
    output: {
      finding: ShipFinding;
      history: ShipAuditEntry[];
    };
  };
  /**
   * Take one action on many findings
   */
  batchShipFindings: {
    input: {
      action: "dispute" | "dismiss" | "submit" | "carrier-review" | "credit" | "reject" | "reopen";
      findingIds: string[];
      /**
       * Kept in the audit trail.
       */
      reason?: string | null;
    };
    output: {
      results: {
        findingId: string;
        status: "ok" | "skipped" | "invalid_transition" | "not_found";
        workflowStatus:
          "OPEN" | "DISPUTED" | "SUBMITTED" | "CARRIER_REVIEW" | "CREDITED" | "REJECTED" | "DISMISSED" | null;
        message?: string;
      }[];
    };
  };
  /**
   * Dispute a finding
   */
  disputeShipFinding: {
    input: {
      /**
       * Kept in the audit trail.
       */
      reason?: string | null;
      findingId: string;
    };
    output: {
      finding: ShipFinding;
    };
  };
  /**
   * Dismiss a finding
   */
  dismissShipFinding: {
    input: {
      /**
       * Kept in the audit trail.
       */
      reason?: string | null;
      findingId: string;
    };
    output: {
      finding: ShipFinding;
    };
  };
  /**
   * Record that a finding was put to the carrier
   */
  submitShipFinding: {
    input: {
      /**
       * Kept in the audit trail.
       */
      reason?: string | null;
      findingId: string;
    };
    output: {
      finding: ShipFinding;
    };
  };
  /**
   * Record that the carrier is reviewing a finding
   */
  carrierReviewShipFinding: {
    input: {
      /**
       * Kept in the audit trail.
       */
      reason?: string | null;
      findingId: string;
    };
    output: {
      finding: ShipFinding;
    };
  };
  /**
   * Record the carrier's credit for a finding
   */
  creditShipFinding: {
    input: {
      /**
       * It is rounded to the cent.
       */
      amount: number;
      confirmation: CreditConfirmation;
      findingId: string;
    };
    output: {
      finding: ShipFinding;
    };
  };
  /**
   * Record that the carrier rejected a finding
   */
  rejectShipFinding: {
    input: {
      /**
       * Kept in the audit trail.
       */
      reason?: string | null;
      findingId: string;
    };
    output: {
      finding: ShipFinding;
    };
  };
  /**
   * Reopen a finding
   */
  reopenShipFinding: {
    input: {
      /**
       * Kept in the audit trail.
       */
      reason?: string | null;
      findingId: string;
    };
    output: {
      finding: ShipFinding;
    };
  };
  /**
   * List claims
   */
  listShipClaimSubmissions: {
    input: {
      limit?: number;
      offset?: number | null;
      status?: "DRAFT" | "READY" | "SUBMITTED" | "ACKNOWLEDGED" | "CREDIT_CONFIRMED" | "CLOSED" | "FAILED";
    };
    output: {
      total: number;
      limit: number;
      offset: number;
      hasMore: boolean;
      submissions: ShipClaimSubmission[];
    };
  };
  /**
   * Make a claim of disputed findings
   */
  createShipClaimSubmission: {
    input: {
      carrier: string;
      findingIds: string[];
      notes?: string | null;
    };
    output: {
      submission: ShipClaimSubmission;
    };
  };
  /**
   * Get a claim with its findings and audit trail
   */
  getShipClaimSubmission: {
    input: {
      submissionId: string;
    };
    output: {
      submission: ShipClaimSubmission;
      findings: ShipFinding[];
      history: ShipAuditEntry[];
    };
  };
  /**
   * Download a claim's packet
   */
  downloadShipClaimPacket: {
    input: {
      submissionId: string;
      format?: "pdf" | "csv";
    };
    output: Blob;
  };
  /**
   * Write a claim's packet, as PDF and CSV
   */
  generateShipClaimSubmissionPacket: {
    input: {
      submissionId: string;
    };
    output: {
      submission: ShipClaimSubmission;
    };
  };
  /**
   * Record that a claim was sent to the carrier
   */
  submitShipClaimSubmission: {
    input: {
      externalReference: string;
      submissionId: string;
    };
    output: {
      submission: ShipClaimSubmission;
    };
  };
  /**
   * Record that the carrier received a claim
   */
  acknowledgeShipClaimSubmission: {
    input: {
      externalReference: string;
      submissionId: string;
    };
    output: {
      submission: ShipClaimSubmission;
    };
  };
  /**
   * Record the carrier's credit for a claim
   */
  confirmShipClaimSubmissionCredit: {
    input: {
      confirmation: CreditConfirmation;
      amountsByFinding?: {
        /**
         * It is rounded to the cent.
         */
        [k: string]: number;
      } | null;
      reason?: string | null;
      submissionId: string;
    };
    output: {
      submission: ShipClaimSubmission;
      results: {
        findingId: string;
        status: "credited" | "already_credited" | "failed";
        amount?: number;
        message?: string;
      }[];
    };
  };
  /**
   * Close a claim, and free its unresolved findings
   */
  closeShipClaimSubmission: {
    input: {
      reason?: string | null;
      submissionId: string;
    };
    output: {
      submission: ShipClaimSubmission;
    };
  };
  /**
   * Create an API key
   */
  createKey: {
    input: {
      name?: string;
      scopes?: Scope[];
      /**
       * The upload adapters that the key may use. Null allows all.
       */
      allowedAdapters?: string[] | null;
      /**
       * The one warehouse whose exports it reaches. Null is all.
       */
      warehouseId?: string | null;
      /**
       * Lowers each of the account's rate limits to this, for this key. Null leaves them as they are.
       */
      rateLimitPerMinute?: number | null;
      /**
       * Null means never.
       */
      expiresAt?: string | null;
    };
    output: IssuedApiKey;
  };
  /**
   * List the account's keys
   */
  listKeys: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: ApiKey[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a key
   */
  getKey: {
    input: {
      id: string;
    };
    output: ApiKey;
  };
  /**
   * Replace a key, with an overlap in which both work
   */
  rotateKey: {
    input: {
      overlapSeconds?: number;
      expiresAt?: string | null;
      id: string;
    };
    output: IssuedApiKey;
  };
  /**
   * Revoke a key
   */
  revokeKey: {
    input: {
      id: string;
    };
    output: ApiKey;
  };
  /**
   * Exchange an API key for a bearer token
   */
  createIntegrationToken: {
    input: {};
    output: {
      access_token: string;
      token_type: "Bearer";
      expires_in: number;
      /**
       * The first of the key's allowedAdapters.
       */
      default_adapter: string | null;
    };
  };
  /**
   * Create a sandbox of this live account
   */
  createSandbox: {
    input: {
      name?: string;
      /**
       * Adds the sample warehouse, broker, products and orders.
       */
      seed?: boolean;
    };
    output: OpenedAccount;
  };
  /**
   * List sandboxes
   */
  listSandboxes: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: AccountSummary[];
      nextCursor: string | null;
    };
  };
  /**
   * Create a sandbox, alone or for a live account
   */
  createSandboxAsOperator: {
    input: {
      name?: string;
      /**
       * Adds the sample warehouse, broker, products and orders.
       */
      seed?: boolean;
      parentId?: string;
    };
    output: OpenedAccount;
  };
  /**
   * List sandboxes
   */
  listSandboxesAsOperator: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: AccountSummary[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a sandbox
   */
  getSandbox: {
    input: {
      id: string;
    };
    output: AccountSummary;
  };
  /**
   * Delete a sandbox with its keys, records and files
   */
  deleteSandbox: {
    input: {
      id: string;
    };
    output: undefined;
  };
  /**
   * Add the sample warehouse, broker, products and orders
   */
  seedSandbox: {
    input: {
      id: string;
    };
    output: SandboxState;
  };
  /**
   * Empty a sandbox, and keep its id, keys and members
   */
  resetSandbox: {
    input: {
      /**
       * Seeds it afterwards.
       */
      seed?: boolean;
      id: string;
    };
    output: SandboxState;
  };
  /**
   * Get a sandbox
   */
  getSandboxAsOperator: {
    input: {
      id: string;
    };
    output: AccountSummary;
  };
  /**
   * Delete a sandbox with its keys, records and files
   */
  deleteSandboxAsOperator: {
    input: {
      id: string;
    };
    output: undefined;
  };
  /**
   * Add the sample warehouse, broker, products and orders
   */
  seedSandboxAsOperator: {
    input: {
      id: string;
    };
    output: SandboxState;
  };
  /**
   * Empty a sandbox, and keep its id, keys and members
   */
  resetSandboxAsOperator: {
    input: {
      /**
       * Seeds it afterwards.
       */
      seed?: boolean;
      id: string;
    };
    output: SandboxState;
  };
  /**
   * Get a short-lived key to one of this live account's sandboxes
   */
  visitSandbox: {
    input: {
      id: string;
    };
    output: IssuedSession;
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
   * Start a signup, and mail a magic link and a code
   */
  createPublicSignupSession: {
    input: {
      companyName: string;
      /**
       * A label, not an identifier. By default, from the company's name.
       */
      slug?: string | null;
      modules: ("ship" | "trade")[];
      adminEmail: string;
      adminFirstName?: string | null;
      adminLastName?: string | null;
      /**
       * professional is a live account, after review.
       */
      planIntent?: "sandbox" | "professional";
      legalAcceptance: {
        termsVersion: string;
        privacyVersion: string;
        acceptedAt: string;
        ip: string;
        userAgent?: string;
      };
    };
    output: SignupChallenge;
  };
  /**
   * Get a signup's status
   */
  getPublicSignupSession: {
    input: {
      sessionId: string;
    };
    output: SignupSession;
  };
  /**
   * Verify the address with the mailed code
   */
  verifyPublicSignupSessionEmail: {
    input: {
      code: string;
      sessionId: string;
    };
    output: SignupStatus;
  };
  /**
   * Verify the address with the magic link's token
   */
  verifyPublicSignupSessionMagicLink: {
    input: {
      token: string;
      sessionId: string;
    };
    output: SignupStatus;
  };
  /**
   * Mail a new link and code, which replace the earlier ones
   */
  resendPublicSignupSessionVerification: {
    input: {
      sessionId: string;
    };
    output: SignupChallenge;
  };
  /**
   * Create the account, or ask for the operator's review
   */
  provisionPublicSignupSession: {
    input: {
      idempotencyKey: string;
      sessionId: string;
    };
    output: SignupProvisioning;
  };
  /**
   * Create a Stripe SetupIntent for the account
   */
  createPublicBillingSetupSession: {
    input: {
      billingEmail?: string | null;
    };
    output: BillingSetupSession;
  };
  /**
   * Create an account and its first key
   */
  createAccount: {
    input: {
      name: string;
      mode: "sandbox" | "live";
      /**
       * By default, the level that its mode needs.
       */
      accessLevel?: "not_enabled" | "test" | "live" | "disabled";
      rateLimitPerMinute?: number | null;
      /**
       * By default 100. Null is no cap.
       */
      maxKeys?: number | null;
      /**
       * Counted over all keys of the account and its sandboxes. Null lifts a quota.
       */
      quotas?: {
        requestsPerMinute?: number | null;
        mailsPerDay?: number | null;
        modelCallsPerDay?: number | null;
      };
    };
    output: OpenedAccount;
  };
  /**
   * List accounts
   */
  listAccounts: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      mode?: "sandbox" | "live";
      accessLevel?: "not_enabled" | "test" | "live" | "disabled";
      /**
       * Part of the name.
       */
      search?: string;
    };
    output: {
      data: AccountSummary[];
      nextCursor: string | null;
    };
  };
  /**
   * Get an account
   */
  getAnyAccount: {
    input: {
      id: string;
    };
    output: AccountSummary;
  };
  /**
   * Set an account's access level, rate limit, cap on keys or quotas
   */
  setAccountAccess: {
    input: {
      accessLevel?: "not_enabled" | "test" | "live" | "disabled";
      rateLimitPerMinute?: number | null;
      maxKeys?: number | null;
      /**
       * Counted over all keys of the account and its sandboxes. Null lifts a quota.
       */
      quotas?: {
        requestsPerMinute?: number | null;
        mailsPerDay?: number | null;
        modelCallsPerDay?: number | null;
      };
      id: string;
    };
    output: AccountSummary;
  };
  /**
   * Erase an account with its sandboxes, records and files
   */
  eraseAccount: {
    input: {
      id: string;
    };
    output: {
      id: string;
      sandboxIds: string[];
      /**
       * It is not deleted at Stripe.
       */
      stripeCustomerId: string | null;
    };
  };
  /**
   * Issue a key to an account that has lost its own
   */
  issueReplacementKey: {
    input: {
      name?: string;
      /**
       * Revokes all other keys and sessions, also its sandboxes', as after a leak.
       */
      revokeOthers?: boolean;
      id: string;
    };
    output: IssuedApiKey;
  };
  /**
   * List signups, such as those that wait for review
   */
  listSignups: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      status?:
        "PENDING_EMAIL_VERIFICATION" | "EMAIL_VERIFIED" | "REVIEW_REQUIRED" | "PROVISIONED" | "FAILED" | "EXPIRED";
    };
    output: {
      data: SignupReview[];
      nextCursor: string | null;
    };
  };
  /**
   * Approve a signup: create its live account, and mail the applicant a link
   */
  approveSignup: {
    input: {
      sessionId: string;
    };
    output: SignupReview;
  };
  /**
   * Reject a signup, and mail the applicant the reason
   */
  rejectSignup: {
    input: {
      reason?: string;
      sessionId: string;
    };
    output: SignupReview;
  };
  /**
   * List signup mail
   */
  listSignupEmails: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      to?: string;
    };
    output: {
      data: {
        id: string;
        to: string;
        subject: string;
        text: string | null;
        status: "queued" | "sent" | "captured" | "failed";
        createdAt: string;
        sessionId: string;
      }[];
      nextCursor: string | null;
    };
  };
  /**
   * List invitations and sign-in mail
   */
  listSignInEmails: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      to?: string;
    };
    output: {
      data: {
        id: string;
        to: string;
        subject: string;
        text: string | null;
        status: "queued" | "sent" | "captured" | "failed";
        createdAt: string;
      }[];
      nextCursor: string | null;
    };
  };
  /**
   * List the people who can sign in to the account
   */
  listMembers: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: Member[];
      nextCursor: string | null;
    };
  };
  /**
   * Add a member, and mail them a link to sign in
   */
  inviteMember: {
    input: {
      email: string;
      role?: MemberRole;
    };
    output: Member;
  };
  /**
   * Change a member's role
   */
  setMemberRole: {
    input: {
      role: MemberRole;
      id: string;
    };
    output: Member;
  };
  /**
   * Remove a member, and end their sessions at once
   */
  removeMember: {
    input: {
      id: string;
    };
    output: undefined;
  };
  /**
   * Give an account an owner, and mail them a link to sign in
   */
  inviteOwnerAsOperator: {
    input: {
      email: string;
      id: string;
    };
    output: Member;
  };
  /**
   * See whether this deployment offers signup and mailed sign-in links
   */
  getSignInOptions: {
    input: {};
    output: {
      signup: boolean;
      termsUrl: string | null;
      /**
       * A local stack without RESEND_API_KEY captures links. A deployment without it has none.
       */
      mail: "sent" | "captured" | "none";
    };
  };
  /**
   * Mail a sign-in link to a member
   */
  requestSignInLink: {
    input: {
      email: string;
    };
    output: {
      expiresInSeconds: number;
    };
  };
  /**
   * List the accounts that a link opens, without using it up
   */
  inspectSignInLink: {
    input: {
      /**
       * What follows #sign-in= in the mailed link.
       */
      token: string;
    };
    output: {
      email: string;
      accounts: {
        id: string;
        name: string;
        mode: "sandbox" | "live";
        role: MemberRole;
        /**
         * The person has never signed in to it.
         */
        isNew: boolean;
      }[];
    };
  };
  /**
   * Exchange a sign-in link's token for a session
   */
  signIn: {
    input: {
      /**
       * What follows #sign-in= in the mailed link.
       */
      token: string;
      /**
       * By default, the first that the link lists.
       */
      accountId?: string;
    };
    output: IssuedSession;
  };
  /**
   * Start a signup from the console's form, and mail a link and a code
   */
  startFormSignup: {
    input: {
      companyName: string;
      email: string;
      /**
       * A live account needs the operator's approval.
       */
      mode?: "sandbox" | "live";
      /**
       * Must be true if the deployment has TERMS_URL.
       */
      acceptsTerms?: boolean;
    };
    output: SignupChallenge;
  };
  /**
   * Confirm the address with the mailed code or token, and open the account
   */
  finishFormSignup: {
    input: {
      code?: string;
      token?: string;
      sessionId: string;
    };
    output: {
      session: IssuedSession | null;
    };
  };
  /**
   * Get who is calling, and what they may do
   */
  getSession: {
    input: {};
    output: Session;
  };
  /**
   * End the calling session
   */
  signOut: {
    input: {};
    output: undefined;
  };
  /**
   * Get the account's quotas, and what it has used today
   */
  getQuotas: {
    input: {};
    output: QuotaUse;
  };
  /**
   * Get an account's quotas, and what it has used today
   */
  getQuotasAsOperator: {
    input: {
      id: string;
    };
    output: QuotaUse;
  };
  /**
   * Record what the broker says of an export's entry
   */
  reportEntry: {
    input: {
      status: EntryStatus;
      entryNumber?: string | null;
      /**
       * The question, or the reason for a hold.
       */
      note?: string | null;
      /**
       * The whole entry's duty. It replaces an earlier figure.
       */
      dutyUsd?: number | null;
      feesUsd?: number | null;
      lines?:
        | {
            /**
             * Its number on the entry worksheet.
             */
            line: number;
            /**
             * All of its duties together, without fees.
             */
            dutyUsd: number;
            /**
             * The code under which it was filed.
             */
            hsCode?: string | null;
          }[]
        | null;
      /**
       * The revision that the report is about. The default is the last one mailed to the broker.
       */
      revision?: number | null;
      /**
       * When it happened, for a report that comes late. The default is now.
       */
      occurredAt?: string | null;
      id: string;
    };
    output: EntryReport;
  };
  /**
   * Get each order's estimated and actual duty
   */
  getExportDuty: {
    input: {
      id: string;
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: ExportDuty;
  };
  /**
   * Download the estimated and actual duty, by order or by entry line
   */
  downloadExportDuty: {
    input: {
      id: string;
      by?: "order" | "line";
    };
    output: Blob;
  };
  /**
   * List articles, with what each lacks and its suggested code
   */
  listArticles: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      /**
       * Part of a SKU, a name or a category.
       */
      q?: string;
      /**
       * any is a code, an origin or a maker. A short or ended code counts as missing.
       */
      missing?: "any" | "hsCode" | "countryOfOrigin" | "manufacturer" | "customsDescription" | "weightKg";
      /**
       * Articles that this export has a message about.
       */
      exportId?: string;
      /**
       * With exportId, only messages of this code count.
       */
      code?: string;
      /**
       * Unless it is false, limit is at most 100.
       */
      suggest?: "true" | "false";
    };
    output: {
      data: Article[];
      nextCursor: string | null;
      /**
       * How many articles each value of missing would find, with the other filters.
       */
      counts: {
        all?: number;
        any?: number;
        hsCode?: number;
        countryOfOrigin?: number;
        manufacturer?: number;
        customsDescription?: number;
        weightKg?: number;
      };
    };
  };
  /**
   * Answer the classifier's questions about articles
   */
  answerArticleQuestions: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      items: {
        /**
         * The id of an article, as the list gives it.
         */
        id: string;
        /**
         * By question id, an option's id, or null for none of them. They join earlier ones; null forgets all.
         */
        answers: {
          [k: string]: string | null;
        } | null;
      }[];
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: {
      data: Article[];
    };
  };
  /**
   * Give articles their tariff codes and customs descriptions
   */
  acceptArticleCodes: {
    input: {
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      items: {
        /**
         * The id of an article, as the list gives it.
         */
        id: string;
        /**
         * The suggested code, or any other.
         */
        hsCode: string;
        /**
         * Left out, one is written for each variant that has none of your own.
         */
        customsDescription?: string;
      }[];
      /**
       * Used when there is no Idempotency-Key header.
       */
      idempotencyKey?: string;
    };
    output: {
      /**
       * How many variants.
       */
      updated: number;
      warnings: {
        id: string;
        message: string;
      }[];
    };
  };
  /**
   * Compare the duty rates that articles would pay under different codes
   */
  rateArticles: {
    input: {
      items: {
        /**
         * The id of an article, as the list gives it.
         */
        id: string;
        hsCode: string;
      }[];
    };
    output: {
      data: ArticleDuty[];
    };
  };
  /**
   * List the manufacturers that the catalog names
   */
  listManufacturers: {
    input: {};
    output: {
      data: Manufacturer[];
    };
  };
  /**
   * List overdue, repeated and dead tasks
   */
  listTasks: {
    input: {
      limit?: number;
      cursor?: string;
      state?: "overdue" | "repeated" | "dead";
      kind?: string;
      accountId?: string;
    };
    output: {
      data: TroubledTask[];
      nextCursor: string | null;
    };
  };
  /**
   * Run a waiting task now, or start a dead one again
   */
  retryTask: {
    input: {
      id: string;
    };
    output: {
      id: string;
      retried: true;
    };
  };
  /**
   * Download all of the account's data, with a key that has every scope
   */
  downloadAccountData: {
    input: {};
    output: Blob;
  };
  /**
   * Download one of the account's stored files, with a key that has every scope
   */
  downloadAccountFile: {
    input: {
      path: string;
    };
    output: Blob;
  };
  /**
   * Download all of an account's data
   */
  downloadAccountDataAsOperator: {
    input: {
      id: string;
    };
    output: Blob;
  };
  /**
   * Download one of an account's stored files
   */
  downloadAccountFileAsOperator: {
    input: {
      id: string;
      path: string;
    };
    output: Blob;
  };
  /**
   * Add a webhook endpoint
   */
  createWebhook: {
    input: {
      /**
       * A public HTTPS address.
       */
      url: string;
      description?: string | null;
      enabled?: boolean;
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      events?: (
        | "*"
        | "products.codes_ended"
        | "order.changed_after_export"
        | "store.unauthorized"
        | "store.sync_failed"
        | "export.planned"
        | "export.executed"
        | "artifact.generated"
        | "broker.notified"
        | "warehouse.notified"
        | "export.completed"
        | "export.failed"
        | "export.cancelled"
        | "export.amended"
        | "export.resent"
        | "broker.undelivered"
        | "warehouse.undelivered"
        | "classification.applied"
        | "trade_feed.applied"
        | "job.completed"
        | "job.failed"
        | "screen.completed"
        | "screen.high_risk"
        | "screen.pending_review"
        | "screen.failed"
        | "carrier.attestation.completed"
        | "load.created"
        | "load.updated"
        | "load.status_changed"
        | "finding.disputed"
        | "finding.dismissed"
        | "finding.submitted"
        | "finding.in_review"
        | "finding.credited"
        | "finding.rejected"
        | "finding.reopened"
        | "finding.revised"
        | "claim.created"
        | "claim.ready"
        | "claim.submitted"
        | "claim.acknowledged"
        | "claim.partly_credited"
        | "claim.credited"
        | "claim.failed"
        | "claim.closed"
        | "entry.reported"
        | "entry.mail_failed"
        | "entry.mail_held"
        | "entry.mail_sent"
      )[];
    };
    output: {
      id: string;
      accountId: string;
      url: string;
      description: string | null;
      events: string[];
      signature: "standard" | "trailflow" | "dotscreener";
      enabled: boolean;
      disabledReason: string | null;
      previousSecretExpiresAt: string | null;
      createdAt: string;
      /**
       * Shown only here.
       */
      secret: string;
    };
  };
  /**
   * List webhook endpoints
   */
  listWebhooks: {
    input: {
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
    };
    output: {
      data: WebhookEndpoint[];
      nextCursor: string | null;
    };
  };
  /**
   * Get a webhook endpoint
   */
  getWebhook: {
    input: {
      id: string;
    };
    output: WebhookEndpoint;
  };
  /**
   * Change, disable or enable a webhook endpoint
   */
  updateWebhook: {
    input: {
      /**
       * A public HTTPS address.
       */
      url?: string;
      description?: string | null;
      enabled?: boolean;
      /**
       * Must be the account of the API key.
       */
      accountId?: string;
      events?: (
        | "*"
        | "products.codes_ended"
        | "order.changed_after_export"
        | "store.unauthorized"
        | "store.sync_failed"
        | "export.planned"
        | "export.executed"
        | "artifact.generated"
        | "broker.notified"
        | "warehouse.notified"
        | "export.completed"
        | "export.failed"
        | "export.cancelled"
        | "export.amended"
        | "export.resent"
        | "broker.undelivered"
        | "warehouse.undelivered"
        | "classification.applied"
        | "trade_feed.applied"
        | "job.completed"
        | "job.failed"
        | "screen.completed"
        | "screen.high_risk"
        | "screen.pending_review"
        | "screen.failed"
        | "carrier.attestation.completed"
        | "load.created"
        | "load.updated"
        | "load.status_changed"
        | "finding.disputed"
        | "finding.dismissed"
        | "finding.submitted"
        | "finding.in_review"
        | "finding.credited"
        | "finding.rejected"
        | "finding.reopened"
        | "finding.revised"
        | "claim.created"
        | "claim.ready"
        | "claim.submitted"
        | "claim.acknowledged"
        | "claim.partly_credited"
        | "claim.credited"
        | "claim.failed"
        | "claim.closed"
        | "entry.reported"
        | "entry.mail_failed"
        | "entry.mail_held"
        | "entry.mail_sent"
      )[];
      id: string;
    };
    output: WebhookEndpoint;
  };
  /**
   * Delete a webhook endpoint and its deliveries
   */
  deleteWebhook: {
    input: {
      id: string;
    };
    output: undefined;
  };
  /**
   * Replace an endpoint's secret
   */
  rotateWebhookSecret: {
    input: {
      overlapSeconds?: number;
      id: string;
    };
    output: {
      id: string;
      accountId: string;
      url: string;
      description: string | null;
      events: string[];
      signature: "standard" | "trailflow" | "dotscreener";
      enabled: boolean;
      disabledReason: string | null;
      previousSecretExpiresAt: string | null;
      createdAt: string;
      /**
       * Shown only here.
       */
      secret: string;
    };
  };
  /**
   * List an endpoint's deliveries with their attempts
   */
  listWebhookDeliveries: {
    input: {
      id: string;
      limit?: number;
      /**
       * The nextCursor of the previous page.
       */
      cursor?: string;
      status?: "pending" | "succeeded" | "failed";
      eventType?: string;
    };
    output: {
      data: WebhookDelivery[];
      nextCursor: string | null;
    };
  };
  /**
   * Send a delivery again now
   */
  redeliverWebhook: {
    input: {
      id: string;
      deliveryId: string;
    };
    output: WebhookDelivery;
  };
  /**
   * Send a webhook.test event to an endpoint
   */
  testWebhook: {
    input: {
      id: string;
    };
    output: WebhookDelivery;
  };
  /**
   * Subscribe to load events
   */
  createLoadWebhook: {
    input: {
      /**
       * A public HTTPS address.
       */
      url: string;
      description?: string | null;
      enabled?: boolean;
      eventTypes?: (
        | "*"
        | "products.codes_ended"
        | "order.changed_after_export"
        | "store.unauthorized"
        | "store.sync_failed"
        | "export.planned"
        | "export.executed"
        | "artifact.generated"
        | "broker.notified"
        | "warehouse.notified"
        | "export.completed"
        | "export.failed"
        | "export.cancelled"
        | "export.amended"
        | "export.resent"
        | "broker.undelivered"
        | "warehouse.undelivered"
        | "classification.applied"
        | "trade_feed.applied"
        | "job.completed"
        | "job.failed"
        | "screen.completed"
        | "screen.high_risk"
        | "screen.pending_review"
        | "screen.failed"
        | "carrier.attestation.completed"
        | "load.created"
        | "load.updated"
        | "load.status_changed"
        | "finding.disputed"
        | "finding.dismissed"
        | "finding.submitted"
        | "finding.in_review"
        | "finding.credited"
        | "finding.rejected"
        | "finding.reopened"
        | "finding.revised"
        | "claim.created"
        | "claim.ready"
        | "claim.submitted"
        | "claim.acknowledged"
        | "claim.partly_credited"
        | "claim.credited"
        | "claim.failed"
        | "claim.closed"
        | "entry.reported"
        | "entry.mail_failed"
        | "entry.mail_held"
        | "entry.mail_sent"
      )[];
    };
    output: {
      data: {
        id: string;
        url: string;
        description: string | null;
        eventTypes: string[];
        enabled: boolean;
        /**
         * Unix milliseconds.
         */
        createdAt: number;
        signingSecret: string;
      };
      requestId: string;
    };
  };
  /**
   * List webhook subscriptions
   */
  listLoadWebhooks: {
    input: {};
    output: {
      data: LoadWebhook[];
      requestId: string;
    };
  };
  /**
   * Delete a webhook subscription
   */
  deleteLoadWebhook: {
    input: {
      id: string;
    };
    output: {
      data: {
        id: string;
        deleted: boolean;
      };
      requestId: string;
    };
  };
  /**
   * Subscribe to screening events
   */
  createScreenWebhook: {
    input: {
      /**
       * A public HTTPS address.
       */
      url: string;
      description?: string | null;
      enabled?: boolean;
      events?: (
        | "*"
        | "products.codes_ended"
        | "order.changed_after_export"
        | "store.unauthorized"
        | "store.sync_failed"
        | "export.planned"
        | "export.executed"
        | "artifact.generated"
        | "broker.notified"
        | "warehouse.notified"
        | "export.completed"
        | "export.failed"
        | "export.cancelled"
        | "export.amended"
        | "export.resent"
        | "broker.undelivered"
        | "warehouse.undelivered"
        | "classification.applied"
        | "trade_feed.applied"
        | "job.completed"
        | "job.failed"
        | "screen.completed"
        | "screen.high_risk"
        | "screen.pending_review"
        | "screen.failed"
        | "carrier.attestation.completed"
        | "load.created"
        | "load.updated"
        | "load.status_changed"
        | "finding.disputed"
        | "finding.dismissed"
        | "finding.submitted"
        | "finding.in_review"
        | "finding.credited"
        | "finding.rejected"
        | "finding.reopened"
        | "finding.revised"
        | "claim.created"
        | "claim.ready"
        | "claim.submitted"
        | "claim.acknowledged"
        | "claim.partly_credited"
        | "claim.credited"
        | "claim.failed"
        | "claim.closed"
        | "entry.reported"
        | "entry.mail_failed"
        | "entry.mail_held"
        | "entry.mail_sent"
      )[];
    };
    output: ScreenWebhook;
  };
  /**
   * List webhook endpoints, with their secrets masked
   */
  listScreenWebhooks: {
    input: {};
    output: {
      webhooks: ScreenWebhook[];
    };
  };
  /**
   * Change an endpoint's URL, events or enabled state
   */
  updateScreenWebhook: {
    input: {
      /**
       * A public HTTPS address.
       */
      url?: string;
      description?: string | null;
      enabled?: boolean;
      events?: (
        | "*"
        | "products.codes_ended"
        | "order.changed_after_export"
        | "store.unauthorized"
        | "store.sync_failed"
        | "export.planned"
        | "export.executed"
        | "artifact.generated"
        | "broker.notified"
        | "warehouse.notified"
        | "export.completed"
        | "export.failed"
        | "export.cancelled"
        | "export.amended"
        | "export.resent"
        | "broker.undelivered"
        | "warehouse.undelivered"
        | "classification.applied"
        | "trade_feed.applied"
        | "job.completed"
        | "job.failed"
        | "screen.completed"
        | "screen.high_risk"
        | "screen.pending_review"
        | "screen.failed"
        | "carrier.attestation.completed"
        | "load.created"
        | "load.updated"
        | "load.status_changed"
        | "finding.disputed"
        | "finding.dismissed"
        | "finding.submitted"
        | "finding.in_review"
        | "finding.credited"
        | "finding.rejected"
        | "finding.reopened"
        | "finding.revised"
        | "claim.created"
        | "claim.ready"
        | "claim.submitted"
        | "claim.acknowledged"
        | "claim.partly_credited"
        | "claim.credited"
        | "claim.failed"
        | "claim.closed"
        | "entry.reported"
        | "entry.mail_failed"
        | "entry.mail_held"
        | "entry.mail_sent"
      )[];
      id: string;
    };
    output: ScreenWebhook;
  };
  /**
   * Remove a webhook endpoint and its deliveries
   */
  deleteScreenWebhook: {
    input: {
      id: string;
    };
    output: {
      id: string;
      deleted: boolean;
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
  /**
   * Check that the Worker and its database answer
   */
  getPartnerHealth: {
    input: {};
    output: {
      status: "ok";
    };
  };
  /**
   * Check a key and list its scopes
   */
  getKeyStatus: {
    input: {};
    output: {
      status: "ok";
      version: "1";
      scopes: (
        | "account:read"
        | "account:write"
        | "catalog:read"
        | "catalog:write"
        | "orders:read"
        | "orders:write"
        | "exports:read"
        | "exports:plan"
        | "exports:write"
        | "keys:manage"
        | "sandboxes:manage"
        | "billing:write"
        | "trade:read"
        | "trade:write"
        | "jobs:read"
        | "ship:read"
        | "ship:write"
        | "ship:upload"
        | "loads:read"
        | "loads:write"
        | "customers:read"
        | "customers:write"
        | "carriers:read"
        | "carriers:write"
        | "tracking:read"
        | "tracking:write"
        | "webhooks:manage"
        | "screen:read"
        | "screen:write"
        | "screen:approve"
        | "webhook:read"
        | "webhook:write"
        | "members:manage"
      )[];
      timestamp: string;
    };
  };
}
export interface ProductInput {
  id?: string;
  sku: string;
  /**
   * Needed for a new SKU.
   */
  name?: string;
  /**
   * What the item is and what it is made of, in English.
   */
  description?: string | null;
  category?: string | null;
  hsCode?: string | null;
  /**
   * Codes for other countries than the US, whose code is hsCode. It replaces all that are stored.
   */
  hsCodesByDestination?: {
    [k: string]: string;
  } | null;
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
  manufacturer?: Manufacturer | null;
  usmca?: {
    /**
     * Origin criterion: A, B, C or D.
     */
    criterion: string;
  } | null;
  section_232?: Section232 | null;
  /**
   * Variants of one article share it.
   */
  group?: string | null;
  /**
   * What customs is told that the item is. It is used in place of the description.
   */
  customsDescription?: string | null;
  /**
   * False for a download, a service or a gift card. The default is true.
   */
  requiresShipping?: boolean | null;
  /**
   * The parts of a kit, which are declared in its place.
   */
  components?: Component[] | null;
  agencyData?: AgencyData | null;
  tariffFacts?: TariffFacts | null;
}
export interface Manufacturer {
  name: string;
  address?: Address | null;
}
export interface Address {
  street: string;
  city: string;
  region?: string | null;
  postalCode?: string | null;
  country: string;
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
export interface Component {
  productId: string;
  /**
   * Units of this part in one kit.
   */
  quantity: number;
  /**
   * The relative value of one unit of this part, such as its list price. It divides the kit's price.
   */
  share?: number;
}
/**
 * What another agency asks about the goods: fdaProductCode, fdaFacilityRegistration, cpscCertificate, laceySpecies, laceyHarvestCountry, or anything else. All of it reaches the broker's worksheet.
 */
export interface AgencyData {
  [k: string]: unknown;
}
/**
 * Answers to the questions in TARIFF_FACT_NEEDED warnings.
 */
export interface TariffFacts {
  /**
   * It is a part of a car or a light truck.
   */
  carPart?: boolean | null;
  /**
   * It is a part of a medium or heavy truck.
   */
  truckPart?: boolean | null;
  /**
   * The vehicle was made at least 25 years ago.
   */
  antiqueVehicle?: boolean | null;
  /**
   * It is a wooden kitchen cabinet or vanity, or a part of one.
   */
  kitchenCabinet?: boolean | null;
  /**
   * It is a patented drug or an ingredient of one.
   */
  patentedDrug?: boolean | null;
  /**
   * It is a publication, poster, photograph, film, recording or artwork.
   */
  informationalMaterial?: boolean | null;
  /**
   * It holds an advanced computing chip, and is not for an exempt use such as consumer goods.
   */
  advancedChip?: boolean | null;
  /**
   * The drone has thermal imaging.
   */
  thermalImaging?: boolean | null;
  /**
   * It is a drone's docking station or a part for a large drone.
   */
  droneComponent?: boolean | null;
  /**
   * It is a quartz surface product, such as a countertop slab.
   */
  quartzSurface?: boolean | null;
  /**
   * It is a chassis for shipping containers, or a part of one.
   */
  intermodalChassis?: boolean | null;
  /**
   * It is a ship-to-shore gantry crane.
   */
  shipToShoreCrane?: boolean | null;
  /**
   * The importer certifies that it is a civil aircraft or for use in one.
   */
  civilAircraft?: boolean | null;
  /**
   * It is for pharmaceutical use.
   */
  pharmaceuticalUse?: boolean | null;
  /**
   * It is the particular article that an exemption names under its code.
   */
  namedArticle?: boolean | null;
  /**
   * It fits the description of a Section 301 exclusion under its code.
   */
  chinaExclusion?: boolean | null;
}
export interface Product {
  id: string;
  sku: string;
  name: string;
  description: string | null;
  category: string | null;
  hsCode: string | null;
  hsCodesByDestination: {
    [k: string]: string;
  } | null;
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
  group: string | null;
  customsDescription: string | null;
  requiresShipping: boolean;
  components: Component[] | null;
  agencyData: AgencyData | null;
  tariffFacts: TariffFacts | null;
}
export interface OrderInput {
  externalId: string;
  /**
   * Your name for the store. With externalId, it identifies the order.
   */
  storeId?: string | null;
  /**
   * Left out, it keeps what is stored. A new order is open.
   */
  status?: "open" | "on_hold" | "cancelled" | null;
  /**
   * The time of the sale. Left out, it keeps what is stored.
   */
  orderedAt?: string | null;
  destinationCountry: string;
  destinationRegion?: string | null;
  destinationPostalCode?: string | null;
  consignee?: Consignee | null;
  trackingNumber?: string | null;
  /**
   * The currency of the lines' unitPrice.
   */
  currency?: string | null;
  /**
   * USD for one unit of currency. The default is the account's rate, or else the Bank of Canada's.
   */
  exchangeRate?: number | null;
  /**
   * An amount off the order, which is spread over its lines by value.
   */
  discount?: number | null;
  items: OrderLineInput[];
  metadata?: {
    [k: string]: unknown;
  } | null;
}
export interface Consignee {
  name: string;
  street?: string | null;
  city?: string | null;
}
export interface OrderLineInput {
  productId: string;
  quantity: number;
  /**
   * The price of one unit in USD. Send this or unitPrice.
   */
  unitValueUsd?: number | null;
  /**
   * The price of one unit in the order's currency.
   */
  unitPrice?: number | null;
  /**
   * An amount off the whole line, in the currency of its price.
   */
  discount?: number | null;
  /**
   * Replaces what the product says, for this line.
   */
  requiresShipping?: boolean | null;
}
export interface Order {
  id: string;
  accountId: string;
  externalId: string;
  storeId: string | null;
  /**
   * The connected store that it was read from.
   */
  connectedStoreId: string | null;
  status: OrderStatus;
  /**
   * Why an upload or a store held or cancelled it. Null if you set the status.
   */
  statusReason:
    | "cancelled"
    | "refunded"
    | "voided"
    | "emptied"
    | "fulfilled_elsewhere"
    | "unpaid"
    | "fulfilled"
    | "store_hold"
    | "duplicate"
    | "deleted"
    | null;
  orderedAt: string | null;
  destinationCountry: string;
  destinationRegion: string | null;
  destinationPostalCode: string | null;
  consignee: Consignee | null;
  trackingNumber: string | null;
  /**
   * The sum of the lines, each rounded to the cent.
   */
  totalValueUsd: number;
  sale: Sale;
  items: OrderLine[];
  metadata: {
    [k: string]: unknown;
  } | null;
  /**
   * The export that executed this order.
   */
  exportId: string | null;
  /**
   * It now differs from what its export declared.
   */
  changedAfterExport: boolean;
}
export interface Sale {
  currency: string;
  /**
   * What the buyer paid for the lines, without shipping and tax.
   */
  total: number;
  /**
   * USD for one unit.
   */
  exchangeRate: number;
  /**
   * Null for USD.
   */
  rateSource: "request" | "upload" | "account" | "bank_of_canada" | null;
  /**
   * The day of the Bank of Canada's rate.
   */
  rateDate?: string;
}
export interface OrderLine {
  productId: string;
  quantity: number;
  /**
   * The price paid for one unit, after discounts.
   */
  unitValueUsd: number;
  /**
   * In the sale's currency, for a converted or discounted line.
   */
  sale?: {
    /**
     * Before discounts.
     */
    unitPrice: number;
    /**
     * The line's own, and its share of the order's.
     */
    discount: number;
    total: number;
  };
  requiresShipping?: boolean;
}
export interface SyncWarning {
  code: string;
  path: string;
  message: string;
}
export interface Crossing {
  /**
   * The carrier's number for this shipment. Spaces and dashes are dropped.
   */
  paps: string;
  /**
   * Without an offset, it is the time at the port.
   */
  arrivalAt?: string | null;
  /**
   * For this truck, in place of the account's usConsignee.
   */
  consignee?: {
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
export interface NamedAmount {
  name: string;
  amountUsd: number;
  /**
   * Whether the lines' prices already reflect it.
   */
  includedInPrices?: boolean | null;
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
   * Equal hashes mean equal documents, exclusions and readiness.
   */
  planHash: string;
  readinessState: ReadinessState;
  complianceScore: number;
  validationMessages: ValidationMessage[];
  /**
   * Messages past the first 1,000, which list errors first.
   */
  omitted_message_count: number;
  /**
   * All of the messages, counted by kind.
   */
  messageGroups?: MessageGroup[];
  included_order_ids: string[];
  excluded_order_ids: string[];
  excluded_orders: {
    order_id: string;
    reason:
      | "DESTINATION_MISMATCH"
      | "ORDER_ALREADY_EXPORTED"
      | "ORDER_CANCELLED"
      | "ORDER_ON_HOLD"
      | "OUTSIDE_CUSTOMS_TERRITORY"
      | "NOTHING_TO_SHIP";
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
  /**
   * Null for a destination without rules, or no orders.
   */
  duty_estimate: DutyEstimate | null;
  /**
   * Against one entry per parcel without USMCA claims. Brokers' fees are not counted.
   */
  estimated_import_savings_usd: number;
  savings_breakdown: SavingsBreakdown | null;
  next_recommended_action:
    "execute" | "review_flags_then_execute" | "fix_errors_then_replan" | "cancel_then_replan" | "amend_or_void";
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
export interface MessageGroup {
  code: string;
  severity: "error" | "warning" | "info";
  count: number;
  /**
   * One to three of the messages. A long one is cut short.
   */
  examples: {
    message: string;
    product_id?: string;
    order_id?: string;
  }[];
}
export interface DutyEstimate {
  /**
   * Indicative if the data is a sample, is in doubt, or left some goods without a duty.
   */
  status: "complete" | "indicative";
  entry_date: string;
  entry_type: "informal" | "formal";
  entry_type_reason: string;
  /**
   * The value on which duty falls.
   */
  customs_value_usd: number;
  /**
   * The steps from the lines' prices to the customs value. A deduction is negative.
   */
  value_adjustments?: {
    kind: "discount" | "assist" | "freight" | "insurance" | "duty";
    name: string;
    amount_usd: number;
  }[];
  /**
   * The value of the goods whose duty is missing from duty_usd.
   */
  unrated_value_usd: number;
  duty_usd: number;
  fees_usd: number;
  /**
   * Duty and fees, without the goods.
   */
  total_usd: number;
  layers: {
    program: string;
    name: string;
    amount_usd: number;
  }[];
  fees: {
    program: string;
    name: string;
    amount_usd: number;
  }[];
  /**
   * The 100 that pay the most.
   */
  products: {
    product_id: string;
    sku: string;
    /**
     * On all of its lines. Null if it could not be computed.
     */
    duty_usd: number | null;
    layers: {
      program: string;
      name: string;
      amount_usd: number;
      /**
       * The subheading of the base duty. For another layer, its chapter 99 heading, or empty if none is known.
       */
      heading: string;
      /**
       * The one chapter 99 heading that goes on the entry, or null.
       */
      chapter99_heading?: string | null;
      rate: string;
    }[];
    exemptions?: {
      program: string;
      reason: string;
      /**
       * The one chapter 99 heading that goes on the entry, or null.
       */
      heading: string | null;
    }[];
  }[];
  /**
   * What is missing, old or in doubt.
   */
  warnings: string[];
  sources: {
    dataset: string;
    revision: string;
    as_of: string | null;
    sample: boolean;
  }[];
}
export interface SavingsBreakdown {
  consolidation: {
    separate_entries: number;
    separate_fees_usd: number;
    consolidated_fees_usd: number;
    /**
     * Negative when a few parcels become one formal entry.
     */
    savings_usd: number;
  };
  usmca: {
    duty_usd: number;
    fees_usd: number;
    savings_usd: number;
  };
}
export interface BriefPlan {
  /**
   * Null for a dry run.
   */
  exportId: string | null;
  batch_id: string | null;
  state: "BATCHED";
  status: "BATCHED";
  dryRun: boolean;
  /**
   * Equal hashes mean equal documents, exclusions and readiness.
   */
  planHash: string;
  readinessState: ReadinessState;
  complianceScore: number;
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
  duty_estimate: {
    /**
     * Indicative if the data is a sample, is in doubt, or left some goods without a duty.
     */
    status: "complete" | "indicative";
    entry_date: string;
    entry_type: "informal" | "formal";
    entry_type_reason: string;
    /**
     * The value on which duty falls.
     */
    customs_value_usd: number;
    /**
     * The steps from the lines' prices to the customs value. A deduction is negative.
     */
    value_adjustments?: {
      kind: "discount" | "assist" | "freight" | "insurance" | "duty";
      name: string;
      amount_usd: number;
    }[];
    /**
     * The value of the goods whose duty is missing from duty_usd.
     */
    unrated_value_usd: number;
    duty_usd: number;
    fees_usd: number;
    /**
     * Duty and fees, without the goods.
     */
    total_usd: number;
    layers: {
      program: string;
      name: string;
      amount_usd: number;
    }[];
    fees: {
      program: string;
      name: string;
      amount_usd: number;
    }[];
  } | null;
  /**
   * Against one entry per parcel without USMCA claims. Brokers' fees are not counted.
   */
  estimated_import_savings_usd: number;
  savings_breakdown: SavingsBreakdown | null;
  next_recommended_action:
    "execute" | "review_flags_then_execute" | "fix_errors_then_replan" | "cancel_then_replan" | "amend_or_void";
  /**
   * By reason.
   */
  excluded_order_counts: {
    [k: string]: number;
  };
  messageGroups: MessageGroup[];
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
   * Characters that a PDF's font lacks. It marks each as [U+4E2D]; the other formats have them intact.
   */
  unprintable_characters: string[];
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
  /**
   * The provider may have taken the mail without saying so.
   */
  unconfirmed: boolean;
  provider_id: string | null;
  /**
   * Null until the provider reports. Bounced, suppressed and failed mean that the mail did not arrive.
   */
  delivery: "delayed" | "delivered" | "complained" | "bounced" | "suppressed" | "failed" | null;
}
export interface Export {
  exportId: string;
  status: ExportState;
  state: ExportState;
  /**
   * Why the export is FAILED.
   */
  failureReason: string | null;
  /**
   * Why execute refused the export since it was last planned. It then counts as BLOCKED.
   */
  refusal: ExecuteRefusal | null;
  readinessState: ReadinessState;
  complianceScore: number;
  validationMessages: ValidationMessage[];
  /**
   * Equal hashes mean equal documents, exclusions and readiness.
   */
  planHash: string;
  /**
   * All of the messages, counted by kind.
   */
  messageGroups: MessageGroup[];
  /**
   * 1 until it is amended. The plan, artifacts and mails are the latest's.
   */
  revision: number;
  /**
   * What made the latest revision.
   */
  amendment: Amendment | null;
  voided: Voiding | null;
  /**
   * What the broker has reported. Null until a report.
   */
  entry: Entry | null;
  artifacts: Artifact[];
  /**
   * Orders and products that have changed since they were declared. The first 1,000 of each.
   */
  discrepancies: Discrepancy[];
  export: {
    batch_id: string;
    status: ExportState;
    planHash: string;
    lifecycle_state: ExportState;
    plan: {
      /**
       * Equal hashes mean equal documents, exclusions and readiness.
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
        reason:
          | "DESTINATION_MISMATCH"
          | "ORDER_ALREADY_EXPORTED"
          | "ORDER_CANCELLED"
          | "ORDER_ON_HOLD"
          | "OUTSIDE_CUSTOMS_TERRITORY"
          | "NOTHING_TO_SHIP";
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
      /**
       * Null for a destination without rules, or no orders.
       */
      duty_estimate: DutyEstimate | null;
      /**
       * Against one entry per parcel without USMCA claims. Brokers' fees are not counted.
       */
      estimated_import_savings_usd: number;
      savings_breakdown: SavingsBreakdown | null;
      next_recommended_action:
        "execute" | "review_flags_then_execute" | "fix_errors_then_replan" | "cancel_then_replan" | "amend_or_void";
    };
    /**
     * The options that it was planned with.
     */
    request: {
      warehouseId: string;
      brokerId: string;
      destinationCountry?: string;
      /**
       * The id or externalId of the load that will carry the orders.
       */
      loadId?: string | null;
      /**
       * The day whose duty rates apply. The default is today.
       */
      entryDate?: string | null;
      crossing?: Crossing | null;
      portOfEntry?: string | null;
      /**
       * The terms of sale.
       */
      incoterm?: string | null;
      paymentTerms?: string | null;
      placeOfSale?: string | null;
      /**
       * Freight, insurance, commission and packing. An empty list declares that there are none.
       */
      charges?: Charge[] | null;
      /**
       * Discounts from the list price. An empty list declares that there are none.
       */
      discounts?: NamedAmount[] | null;
      /**
       * Rebates, drawbacks and bounties on export. An empty list declares that there are none.
       */
      rebates?: NamedAmount[] | null;
      /**
       * Moulds, tools and engineering supplied outside the price. An empty list declares that there are none.
       */
      assists?: NamedAmount[] | null;
      /**
       * The exporter's employee who knows the transaction.
       */
      signer?: {
        name: string;
        title?: string | null;
        email?: string | null;
        phone?: string | null;
      } | null;
      /**
       * A date or a range.
       */
      dateOfSale?: string | null;
      grossWeightKg?: number | null;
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
    audience: "broker" | "warehouse";
    status: "queued" | "sent" | "failed" | "cancelled";
    recipient_email: string;
    subject: string;
    created_at: string;
    sent_at: string | null;
    error_message: string | null;
    /**
     * The provider may have taken the mail without saying so.
     */
    unconfirmed: boolean;
    provider_id: string | null;
    /**
     * Null until the provider reports. Bounced, suppressed and failed mean that the mail did not arrive.
     */
    delivery: "delayed" | "delivered" | "complained" | "bounced" | "suppressed" | "failed" | null;
    channel: "EMAIL";
  }[];
  brokerSubmission: BrokerSubmission | null;
  snapshot: {
    included_order_ids: string[];
    /**
     * Equal hashes mean equal documents, exclusions and readiness.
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
export interface ExecuteRefusal {
  reason: "PLAN_STALE" | "ORDER_ALREADY_EXPORTED" | "BLOCKED" | "PAPS_ALREADY_USED";
  message: string;
  /**
   * The orders that another export took.
   */
  orderIds?: string[];
  /**
   * If so, amend or void it, and do not cancel.
   */
  brokerHasPackage?: boolean;
  refusedAt: string;
}
export interface Amendment {
  reason: string;
  /**
   * The revision that its changes are counted from: the broker's last.
   */
  since: number;
  createdAt: string;
}
export interface Voiding {
  reason: string;
  voidedAt: string;
}
export interface Entry {
  status: EntryStatus;
  entryNumber: string | null;
  history: {
    status: EntryStatus;
    entryNumber: string | null;
    note: string | null;
    source: "broker" | "api";
    dutyUsd: number | null;
    feesUsd: number | null;
    revision: number;
    reportedAt: string;
  }[];
}
export interface Discrepancy {
  orderId?: string;
  productId?: string;
  message: string;
}
export interface BriefExport {
  exportId: string;
  status: ExportState;
  state: ExportState;
  /**
   * Why the export is FAILED.
   */
  failureReason: string | null;
  refusal: {
    reason: "PLAN_STALE" | "ORDER_ALREADY_EXPORTED" | "BLOCKED" | "PAPS_ALREADY_USED";
    message: string;
    /**
     * If so, amend or void it, and do not cancel.
     */
    brokerHasPackage?: boolean;
    refusedAt: string;
  } | null;
  readinessState: ReadinessState;
  complianceScore: number;
  /**
   * Equal hashes mean equal documents, exclusions and readiness.
   */
  planHash: string;
  /**
   * All of the messages, counted by kind.
   */
  messageGroups: MessageGroup[];
  /**
   * 1 until it is amended. The plan, artifacts and mails are the latest's.
   */
  revision: number;
  /**
   * What made the latest revision.
   */
  amendment: Amendment | null;
  voided: Voiding | null;
  /**
   * Its history has only the last report.
   */
  entry: Entry | null;
  artifacts: {
    filename: string;
    /**
     * Takes the API key. Null until the file is stored.
     */
    download_url: string | null;
  }[];
  /**
   * The first 3.
   */
  discrepancies: Discrepancy[];
  export: {
    plan: {
      /**
       * Equal hashes mean equal documents, exclusions and readiness.
       */
      planHash: string;
      readinessState: ReadinessState;
      complianceScore: number;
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
      duty_estimate: {
        /**
         * Indicative if the data is a sample, is in doubt, or left some goods without a duty.
         */
        status: "complete" | "indicative";
        entry_date: string;
        entry_type: "informal" | "formal";
        entry_type_reason: string;
        /**
         * The value on which duty falls.
         */
        customs_value_usd: number;
        /**
         * The steps from the lines' prices to the customs value. A deduction is negative.
         */
        value_adjustments?: {
          kind: "discount" | "assist" | "freight" | "insurance" | "duty";
          name: string;
          amount_usd: number;
        }[];
        /**
         * The value of the goods whose duty is missing from duty_usd.
         */
        unrated_value_usd: number;
        duty_usd: number;
        fees_usd: number;
        /**
         * Duty and fees, without the goods.
         */
        total_usd: number;
        layers: {
          program: string;
          name: string;
          amount_usd: number;
        }[];
        fees: {
          program: string;
          name: string;
          amount_usd: number;
        }[];
      } | null;
      /**
       * Against one entry per parcel without USMCA claims. Brokers' fees are not counted.
       */
      estimated_import_savings_usd: number;
      savings_breakdown: SavingsBreakdown | null;
      next_recommended_action:
        "execute" | "review_flags_then_execute" | "fix_errors_then_replan" | "cancel_then_replan" | "amend_or_void";
      /**
       * By reason.
       */
      excluded_order_counts: {
        [k: string]: number;
      };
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
  brokerSubmission: BrokerSubmission | null;
  discrepancyCount: number;
}
export interface AffectedProduct {
  productId: string;
  sku: string;
  hsCode: string;
  successors: string[];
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
  /**
   * The importer of record's number with CBP.
   */
  importerNumber?: string | null;
  /**
   * The importer's customs bond, which a formal entry needs.
   */
  bond?: {
    /**
     * continuous or single_transaction.
     */
    type: string;
    number?: string | null;
    suretyCode?: string | null;
  } | null;
  /**
   * To whom the truck delivers, commonly a US depot.
   */
  usConsignee?: {
    name: string;
    address: Address;
    /**
     * Business number, EIN or CBP-assigned importer number.
     */
    taxId?: string | null;
    email?: string | null;
    phone?: string | null;
  } | null;
  portOfEntry?: string | null;
  /**
   * The terms of sale.
   */
  incoterm?: string | null;
  paymentTerms?: string | null;
  placeOfSale?: string | null;
  /**
   * Freight, insurance, commission and packing. An empty list declares that there are none.
   */
  charges?: Charge[] | null;
  /**
   * Discounts from the list price. An empty list declares that there are none.
   */
  discounts?: NamedAmount[] | null;
  /**
   * Rebates, drawbacks and bounties on export. An empty list declares that there are none.
   */
  rebates?: NamedAmount[] | null;
  /**
   * Moulds, tools and engineering supplied outside the price. An empty list declares that there are none.
   */
  assists?: NamedAmount[] | null;
  /**
   * The exporter's employee who knows the transaction.
   */
  signer?: {
    name: string;
    title?: string | null;
    email?: string | null;
    phone?: string | null;
  } | null;
  /**
   * Without one, no USMCA certification is written.
   */
  usmcaCertifier?: {
    name: string;
    title?: string | null;
    email?: string | null;
    phone?: string | null;
    /**
     * EXPORTER, PRODUCER or IMPORTER.
     */
    role?: string;
    /**
     * Null means the exporter's or the importer's, by role.
     */
    address?: {
      street: string;
      city: string;
      region?: string | null;
      postalCode?: string | null;
      country: string;
    } | null;
    /**
     * True if the certifier has authorised their name as the signature. Otherwise the line is left blank.
     */
    signsElectronically?: boolean | null;
  } | null;
  /**
   * USD for one unit, by currency. They replace the Bank of Canada's rate.
   */
  exchangeRates?: {
    [k: string]: number;
  } | null;
  /**
   * For orders that a store calls unpaid. Null means hold.
   */
  unpaidOrders?: "ship" | "hold" | null;
  /**
   * For orders that a store fulfilled more than three days ago. Null means hold.
   */
  fulfilledOrders?: "ship" | "hold" | null;
}
export interface ExchangeRate {
  currency: string;
  /**
   * USD for one unit.
   */
  exchangeRate: number;
  rateSource: "request" | "upload" | "account" | "bank_of_canada" | null;
  rateDate?: string;
  /**
   * The Bank of Canada's rate is more than a week old.
   */
  stale: boolean;
}
export interface Store {
  /**
   * Also the storeId of its orders.
   */
  id: string;
  platform: "shopify";
  shop: string;
  name: string;
  status: "active" | "paused" | "unauthorized";
  /**
   * True in a sandbox, which never reaches the platform.
   */
  simulated: boolean;
  /**
   * Whether the store reports changes. It is polled either way.
   */
  webhooks: boolean;
  canWriteCodes: boolean;
  ordersSince: string | null;
  syncing: boolean;
  /**
   * When a sync or a poll last ran to its end.
   */
  lastSyncAt: string | null;
  /**
   * The first sync, or the last that was asked for. Polls are not jobs.
   */
  lastJob: {
    id: string;
    status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
    progress: number;
  } | null;
  /**
   * Why the last sync failed, or why the store is unauthorized.
   */
  error: string | null;
  notices: {
    code: string;
    message: string;
  }[];
  /**
   * How many are listed at /api/stores/{id}/problems.
   */
  problems: {
    errors: number;
    warnings: number;
  };
  createdAt: string;
}
export interface StoreProblem {
  kind: "order" | "variant";
  /**
   * The store's own id of the order or the variant.
   */
  sourceId: string;
  /**
   * The order's number or the SKU, if that much could be read.
   */
  key: string;
  /**
   * With an error, the record was not stored as it now is.
   */
  severity: "error" | "warning";
  reason: string;
  message: string;
  seenAt: string;
}
export interface ExportMessage {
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
  sku: string | null;
  product_name: string | null;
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
  revision: number;
  /**
   * Null until the broker reports.
   */
  entryStatus: EntryStatus | null;
  createdAt: string;
  executedAt: string | null;
}
export interface Draft {
  artifact_type: string;
  filename: string;
  content_type: string;
  download_url: string;
}
export interface CustomsPackage {
  id: string;
  exportBatchId: string;
  packageNumber: string | null;
  state: "generating" | "generated" | "sent_to_broker" | "failed" | "cancelled";
  revision: number;
  /**
   * If it is higher, an amendment has replaced this package.
   */
  latestRevision: number;
  createdAt: string | null;
  artifacts: Artifact[];
}
export interface AmendedExport {
  exportId: string;
  /**
   * For a dry run, the number that it would get.
   */
  revision: number;
  dryRun: boolean;
  state: ExportState;
  /**
   * The revision's own. Null for a dry run.
   */
  customsPackageId: string | null;
  /**
   * The revision that the broker has, from which the changes are counted.
   */
  since: number;
  /**
   * The first 1,000.
   */
  changes: RevisionChange[];
  changeCount: number;
  warnings: string[];
  recipientEmail: string;
  /**
   * The day whose duty rates apply.
   */
  entryDate: string;
  /**
   * If so, the mail says that the entry itself needs correcting.
   */
  entryWasFiled: boolean;
  /**
   * Equal hashes mean equal documents, exclusions and readiness.
   */
  planHash: string;
  readinessState: ReadinessState;
  totals: {
    order_count: number;
    line_count: number;
    total_value_usd: number;
  };
  validationMessages: ValidationMessage[];
  messageGroups: MessageGroup[];
}
export interface RevisionChange {
  kind: "order_removed" | "order_added" | "order_changed" | "product_changed" | "shipment_changed" | "totals";
  orderId?: string;
  productId?: string;
  message: string;
}
export interface Revision {
  revision: number;
  customsPackageId: string;
  /**
   * Null for the first.
   */
  reason: string | null;
  since: number | null;
  createdAt: string;
  planHash: string;
  orderCount: number;
  totalValueUsd: number;
  /**
   * The first 50. With more, changes.csv has them all.
   */
  changes: RevisionChange[];
  changeCount: number;
  artifacts: Artifact[];
  mails: RevisionMail[];
}
export interface RevisionMail {
  id: string;
  audience: "broker" | "warehouse";
  status: "queued" | "sent" | "failed" | "cancelled";
  recipient_email: string;
  subject: string;
  created_at: string;
  sent_at: string | null;
  error_message: string | null;
  /**
   * The provider may have taken the mail without saying so.
   */
  unconfirmed: boolean;
  provider_id: string | null;
  /**
   * Null until the provider reports. Bounced, suppressed and failed mean that the mail did not arrive.
   */
  delivery: "delayed" | "delivered" | "complained" | "bounced" | "suppressed" | "failed" | null;
  kind: "package" | "void";
}
export interface TariffWarning {
  code: string;
  message: string;
  /**
   * Its figures, for a program.
   */
  details?: {
    [k: string]: unknown;
  };
}
export interface ReferenceVersion {
  id: number;
  dataset:
    | "schedule"
    | "harmonized_system"
    | "rules"
    | "section_301"
    | "section_232"
    | "section_338"
    | "forced_labour_exemptions"
    | "forced_labour_conditional"
    | "forced_labour_by_country"
    | "section_232_other"
    | "china_exclusions"
    | "brazil_exemptions"
    | "brazil_aircraft"
    | "brazil_pharmaceutical"
    | "import_bans"
    | "code_transfers"
    | "sima"
    | "adcvd"
    | "operator_measures"
    | "ports";
  revision: string;
  /**
   * The date that the data describes, where it is known.
   */
  asOf: string | null;
  loadedOn: string;
  source: string;
  /**
   * A small selection: what it lacks may well exist.
   */
  sample: boolean;
  incomplete: boolean;
  /**
   * The list as proposed, not as enacted.
   */
  provisional: boolean;
  /**
   * The newest day on which an entry of the list began.
   */
  lastChange: string | null;
  /**
   * A release's new data and an unchanged download keep it, and with it the hashes of waiting plans.
   */
  firstId: number;
}
export interface Obligation {
  type: "prohibition" | "caution" | "agency" | "entry_data" | "additional_duty";
  code: string;
  agency?: string;
  message: string;
  source?: string;
}
export interface TariffLine {
  hsCode: string;
  description: string;
  fullDescription: string;
  units: string[];
  rates: {
    general: string | null;
    special: string | null;
    column2: string | null;
  };
}
export interface Corridor {
  id: string;
  accountId: string;
  originCountry: string;
  destinationCountry: string;
  enabled: boolean;
  requiredDocuments: {
    documentType: string;
    hsPrefixes: string[];
  }[];
  blockedHsPrefixes: string[];
  createdAt: string;
}
export interface SkuDocument {
  id: string;
  sku: string;
  documentType: string;
  reference: string | null;
  validUntil: string | null;
  recordedAt: string;
}
export interface Classification {
  /**
   * Digits only. Absent when nothing matched.
   */
  hsCode?: string;
  hs6Code?: string;
  hs10Code?: string;
  /**
   * The item, as it was described.
   */
  description?: string;
  /**
   * The schedule's words for the code.
   */
  referenceDescription?: string;
  category?: string;
  /**
   * About the first six digits.
   */
  confidence: number;
  needsReview: boolean;
  source: "approved" | "catalog" | "provided" | "similar" | "retrieval" | "model";
  model?: string;
  providedCodeState?: "valid" | "incomplete" | "not_in_schedule" | "malformed";
  /**
   * The reasons as one text.
   */
  reasoning: string;
  reasons: string[];
  warnings: string[];
  /**
   * The next best subheadings, best first.
   */
  alternatives: {
    hsCode: string;
    description: string;
    confidence: number;
  }[];
  /**
   * What would settle the code, the most useful first.
   */
  questions: ClassificationQuestion[];
  scheduleRevision?: string;
  latencyMs?: number;
}
export interface ClassificationQuestion {
  id: string;
  text: string;
  options: {
    id: string;
    label: string;
    /**
     * With this answer, the code starts with one of these.
     */
    hsPrefixes: string[];
  }[];
}
export interface ClassificationReview {
  id: string;
  status: "PENDING" | "APPROVED" | "REJECTED";
  revision: number;
  sku: string;
  /**
   * Empty if the review was asked for without one.
   */
  originCountry: string;
  destinationCountry: string | null;
  productDescription: string | null;
  classificationArtifact: {
    [k: string]: unknown;
  };
  chosenHsCode: string | null;
  /**
   * What approval applies: the chosen code, or the artifact's.
   */
  hsCode: string | null;
  /**
   * Why that code is doubtful.
   */
  warnings: string[];
  rejectionReason: string | null;
  createdAt: string;
  updatedAt: string;
  decidedAt: string | null;
}
export interface ScreeningResult {
  reasonCode: string;
  /**
   * A measure names the code, for some origin.
   */
  hsInScope: boolean;
  /**
   * A fixed level for each reason, not a probability.
   */
  confidence: number;
  missingAttributes: string[];
  /**
   * In percent. Null when it is unknown.
   */
  adRate: number | null;
  /**
   * In percent. Null when it is unknown.
   */
  cvdRate: number | null;
  /**
   * In percent. Null when it is unknown.
   */
  combinedRate: number | null;
  id: string;
  sku: string;
  productName: string;
  screeningAuthority: "CA" | "US";
  /**
   * After any override. evidence.outcome is the screening's own.
   */
  outcome: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
  status: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
  workflowStatus: "OPEN" | "OVERRIDDEN" | "ACCEPTED" | "DISMISSED";
  measureCode: string | null;
  caseNumber: string | null;
  /**
   * The code that was screened; empty if there was none.
   */
  currentHs: string;
  correctedHs: string | null;
  countryOfOrigin: string | null;
  materialType: string | null;
  evidence: Screening;
  analysisDate: string;
  simaConfigVersion: string;
  needsReviewSince: string | null;
  isStale: boolean;
  staleReasons: string[];
  /**
   * Whether it is a kit with a part at risk. Absent while a part is unscreened or needs review.
   */
  hasRestrictedComponents?: boolean;
  annualValueUsd: number | null;
  /**
   * orders is an estimate: the last 365 days' orders at their sale prices.
   */
  annualValueSource: "given" | "orders" | null;
  /**
   * The annual value at the combined rate, if both are known.
   */
  exposureAnnual: number | null;
}
export interface Screening {
  outcome: "AT_RISK" | "NEEDS_REVIEW" | "CLEARED";
  reasonCode: string;
  explanation: string;
  /**
   * A fixed level for each reason, not a probability.
   */
  confidence: number;
  /**
   * A measure names the code, for some origin.
   */
  hsInScope: boolean;
  /**
   * Those that name both the code and the origin.
   */
  measures: {
    caseNumber: string;
    type: string;
    product: string;
    country: string;
    matchedCode: string;
    /**
     * The measure names a former code, not the product's own.
     */
    renumbered: boolean;
    ratePercent: number | null;
    source: string | null;
  }[];
  /**
   * Other origins for which a measure names the code.
   */
  otherOrigins: string[];
  /**
   * In percent. Null when it is unknown.
   */
  adRate: number | null;
  /**
   * In percent. Null when it is unknown.
   */
  cvdRate: number | null;
  /**
   * In percent. Null when it is unknown.
   */
  combinedRate: number | null;
  missingAttributes: string[];
  list: {
    revision: string | null;
    asOf: string | null;
    incomplete: boolean;
  };
}
export interface FeedSession {
  id: string;
  status: "UPLOADED" | "NORMALIZING" | "READY" | "PREVIEW_BLOCKED" | "FAILED" | "APPLIED";
  /**
   * Rises with every change of the session.
   */
  version: number;
  sourceFileName: string;
  sourceContentType: string;
  profile: "attribute_row" | "sku_row" | null;
  defaults: {
    originCountry: string;
    defaultDestinationCountry: string;
    screeningAuthority?: "CA" | "US";
  };
  summary: {
    rowsSkipped: number;
    rowsMerged: number;
    file?: unknown;
  } | null;
  totalRows: number;
  normalizedSkuCount: number | null;
  issueCount: number;
  blockingIssueCount: number;
  /**
   * Of those that do not block.
   */
  unacknowledgedIssueCount: number;
  previewable: boolean;
  applyable: boolean;
  /**
   * Apply is refused until a new preview has been reviewed.
   */
  reviewStale: boolean;
  latestNormalizeJobId: string;
  latestPreviewJobId: string | null;
  /**
   * Started by apply, if an authority was named.
   */
  screeningJobId: string | null;
  latestNormalizeJob: {
    id: string;
    type: string;
    status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
    progress: number;
    error: string | null;
    createdAt: string;
    updatedAt: string;
  } | null;
  latestPreviewJob: {
    id: string;
    type: string;
    status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
    progress: number;
    error: string | null;
    createdAt: string;
    updatedAt: string;
  } | null;
  normalizeRetryCount: number;
  maxNormalizeRetries: number;
  createdAt: string;
  updatedAt: string;
}
export interface Job {
  id: string;
  type: string;
  status: "PENDING" | "PROCESSING" | "COMPLETED" | "FAILED";
  /**
   * From 0 to 100.
   */
  progress: number;
  fileName?: string;
  result: {
    [k: string]: unknown;
  };
  reconciliation: {
    rowsUploaded: number | null;
    rowsSkipped: number | null;
    rowsDeduplicated: number | null;
    skusFound: number;
    skusScreened: number;
    skusNotApplicable: number;
  };
  skippedRows: {
    counts: {
      [k: string]: number;
    };
    sample: JobRowNote[];
  };
  warnings: {
    [k: string]: number;
  };
  outcomes: {
    atRisk: number;
    cleared: number;
    needsReview: number;
    falsePositive: number;
  };
  error: string | null;
  createdAt: string;
  updatedAt: string;
}
export interface JobRowNote {
  /**
   * As a spreadsheet numbers it. Null for the whole job.
   */
  row: number | null;
  reason: string;
  message: string;
  /**
   * The SKU, order or shipment that the row is about.
   */
  key?: string | null;
}
export interface Screen {
  id: string;
  status: "processing" | "failed" | "pending" | "approved" | "rejected";
  created_at: string;
  risk_score: number;
  risk_level: "LOW" | "MODERATE" | "HIGH";
  decision: "PASS" | "REVIEW" | "FAIL";
  tender_decision: "APPROVE" | "REVIEW" | "DO_NOT_TENDER";
  tender_rationale: string;
  carrier: {
    legal_name: string | null;
    dba_name: string | null;
    mc_number: string | null;
    dot_number: string;
    entity_type: string | null;
    operating_status: "AUTHORIZED" | "NOT AUTHORIZED" | "OUT-OF-SERVICE" | "UNKNOWN";
    authority_status: string | null;
  };
  load_context: {
    screening_type: "carrier" | "broker";
    equipment_type:
      | "dry_van"
      | "reefer"
      | "flatbed"
      | "step_deck"
      | "hotshot"
      | "rgn_lowboy"
      | "auto_carrier"
      | "power_only"
      | "box_truck"
      | "other";
    origin_state: string | null;
    destination_state: string | null;
    pickup_date: string;
    load_id: string | null;
    hazmat: boolean;
    oversize_overweight: boolean;
    heavy_haul: boolean;
    team_expedited: boolean;
    specialized_securement: boolean;
    operational_notes: string | null;
    load_value_usd: number | null;
  };
  review_classification: "Standard Review" | "Additional Verification" | "Enhanced Review" | "Disqualifying Condition";
  verification_level: "standard" | "additional" | "enhanced" | "blocked";
  score_breakdown: {
    rule: string;
    points: number;
    detail: string;
  }[];
  checklist: {
    rule: string;
    status: "pass" | "flag" | "fail" | "gap" | "not_applicable";
    detail: string;
  }[];
  disqualifying_conditions: {
    code: string;
    label: string;
    source_rule: string;
  }[];
  data_gaps: string[];
  attestation_requirement: {
    status: "not_required" | "recommended" | "required" | "blocked";
    reason: string;
    triggers: {
      code: string;
      label: string;
      source_rule: string;
      severity: "warning" | "critical";
    }[];
    can_skip: boolean;
    skip_requires_justification: boolean;
    skip_requires_supervisor: boolean;
  };
  attestation_plan: {
    status: "not_required" | "recommended" | "required" | "blocked";
    modules: {
      id: string;
      title: string;
      trigger_codes: string[];
      questions: {
        id: string;
        text: string;
        required: boolean;
      }[];
    }[];
    required_question_count: number;
  };
  attestation_status: "not_required" | "pending" | "completed" | "skipped" | "waived" | "blocked";
  tender_workflow_status:
    | "APPROVED"
    | "VERIFICATION_REQUIRED"
    | "POLICY_EXCEPTION_REQUIRED"
    | "APPROVED_WITH_EXCEPTION"
    | "REJECTED"
    | "DO_NOT_TENDER";
  policy_exception: {
    type: "attestation_skipped" | "attestation_waived" | "high_risk_approved";
    justification: string;
    granted_by: string;
    granted_at: string;
  } | null;
  human_approval: {
    status: "pending" | "approved" | "rejected";
    approved_by: string | null;
    approved_at: string | null;
    rejected_by: string | null;
    rejected_at: string | null;
    notes: string | null;
  };
  attestation_responses: {
    module_id: string;
    question_id: string;
    response: boolean;
    signer_name: string;
    signed_at: string;
  }[];
  scoring_engine_version: string;
  policy_version_hash: string;
  screened_at: string;
  policy_exception_required: boolean;
  data_complete: boolean;
  /**
   * The same list as data_gaps.
   */
  public_data_gaps: string[];
  verification_sources: {
    source: string;
    retrieved_at: string;
  }[];
  evidence_hash: string;
}
export interface UnfinishedScreen {
  id: string;
  status: "processing" | "failed" | "pending" | "approved" | "rejected";
  created_at: string;
  poll_url: string;
  mc_number: string | null;
  dot_number: string | null;
  load_id: string | null;
  error?: {
    code: string;
    message: string;
  };
}
export interface ScreenEvidence {
  id: string;
  screen_id: string;
  org_id: string;
  api_key_id: string;
  request_payload: {
    [k: string]: unknown;
  };
  carrier: {
    legal_name: string | null;
    dba_name: string | null;
    mc_number: string | null;
    dot_number: string;
    entity_type: string | null;
    operating_status: "AUTHORIZED" | "NOT AUTHORIZED" | "OUT-OF-SERVICE" | "UNKNOWN";
    authority_status: string | null;
  };
  load_context: {
    screening_type: "carrier" | "broker";
    equipment_type:
      | "dry_van"
      | "reefer"
      | "flatbed"
      | "step_deck"
      | "hotshot"
      | "rgn_lowboy"
      | "auto_carrier"
      | "power_only"
      | "box_truck"
      | "other";
    origin_state: string | null;
    destination_state: string | null;
    pickup_date: string;
    load_id: string | null;
    hazmat: boolean;
    oversize_overweight: boolean;
    heavy_haul: boolean;
    team_expedited: boolean;
    specialized_securement: boolean;
    operational_notes: string | null;
    load_value_usd: number | null;
  };
  review_classification: "Standard Review" | "Additional Verification" | "Enhanced Review" | "Disqualifying Condition";
  verification_level: "standard" | "additional" | "enhanced" | "blocked";
  score_breakdown: {
    rule: string;
    points: number;
    detail: string;
  }[];
  checklist: {
    rule: string;
    status: "pass" | "flag" | "fail" | "gap" | "not_applicable";
    detail: string;
  }[];
  disqualifying_conditions: {
    code: string;
    label: string;
    source_rule: string;
  }[];
  data_gaps: string[];
  attestation_requirement: {
    status: "not_required" | "recommended" | "required" | "blocked";
    reason: string;
    triggers: {
      code: string;
      label: string;
      source_rule: string;
      severity: "warning" | "critical";
    }[];
    can_skip: boolean;
    skip_requires_justification: boolean;
    skip_requires_supervisor: boolean;
  };
  attestation_plan: {
    status: "not_required" | "recommended" | "required" | "blocked";
    modules: {
      id: string;
      title: string;
      trigger_codes: string[];
      questions: {
        id: string;
        text: string;
        required: boolean;
      }[];
    }[];
    required_question_count: number;
  };
  attestation_status: "not_required" | "pending" | "completed" | "skipped" | "waived" | "blocked";
  tender_workflow_status:
    | "APPROVED"
    | "VERIFICATION_REQUIRED"
    | "POLICY_EXCEPTION_REQUIRED"
    | "APPROVED_WITH_EXCEPTION"
    | "REJECTED"
    | "DO_NOT_TENDER";
  policy_exception: {
    type: "attestation_skipped" | "attestation_waived" | "high_risk_approved";
    justification: string;
    granted_by: string;
    granted_at: string;
  } | null;
  human_approval: {
    status: "pending" | "approved" | "rejected";
    approved_by: string | null;
    approved_at: string | null;
    rejected_by: string | null;
    rejected_at: string | null;
    notes: string | null;
  };
  attestation_responses: {
    module_id: string;
    question_id: string;
    response: boolean;
    signer_name: string;
    signed_at: string;
  }[];
  scoring_engine_version: string;
  policy_version_hash: string;
  screened_at: string;
  /**
   * What each FMCSA route answered, without its links; null where it gave no answer.
   */
  fmcsa_snapshot: {
    source: "fmcsa_qcmobile" | "sandbox";
    retrieved_at: string;
    carrier: {
      [k: string]: unknown;
    };
    authority?: unknown;
    oos?: unknown;
    basics?: unknown;
    docket_numbers?: unknown;
  };
  policy_snapshot: {
    [k: string]: unknown;
  };
  risk_assessment: {
    risk_score: number;
    risk_level: "LOW" | "MODERATE" | "HIGH";
    decision: "PASS" | "REVIEW" | "FAIL";
    tender_decision: "APPROVE" | "REVIEW" | "DO_NOT_TENDER";
    tender_rationale: string;
  };
  audit_log: {
    sequence: number;
    at: string;
    action: string;
    actor: string;
    details: {
      [k: string]: unknown;
    };
    previous_hash: string | null;
    /**
     * SHA-256 of the entry's key-sorted JSON, without this field.
     */
    hash: string;
  }[];
  /**
   * SHA-256 of the bundle's key-sorted JSON, without this field.
   */
  evidence_hash: string;
}
export interface ScreeningPolicy {
  policy: {
    min_liability_usd: number;
    min_hazmat_liability_usd: number;
    min_broker_bond_usd: number;
    high_value_load_usd: number;
    min_inspections: number;
    oos_elevated_multiple: number;
    oos_high_multiple: number;
    crashes_per_truck_elevated: number;
    crashes_per_truck_high: number;
    disqualify_conditional_rating: boolean;
    review_any_gap: boolean;
    critical_points: number;
    warning_points: number;
    notice_points: number;
    gap_points: number;
    moderate_score: number;
    high_score: number;
    max_screen_age_days: number;
  };
  /**
   * 0 until the first edit.
   */
  version: number;
  policy_version_hash: string;
  scoring_engine_version: string;
}
export interface Load {
  id: string;
  externalId: string;
  orderNumber: string | null;
  status: "CREATED" | "ASSIGNED" | "LOADED" | "IN_TRANSIT" | "DELIVERED" | "CANCELLED";
  eligibleForTracking: boolean;
  eligibilityReason: "load_status_not_trackable" | null;
  rate: number | null;
  notes: string | null;
  customerId: string | null;
  carrierId: string | null;
  vehicleId: string | null;
  /**
   * Items: Kept as sent, since every dispatch system has its own shape for a stop.
   */
  stops: {
    [k: string]: unknown;
  }[];
  carrierScreening: {
    standing: "unassigned" | "unscreened" | "disqualified" | "rejected" | "stale" | "pending" | "cleared";
    latestScreen: {
      id: string;
      status: "pending" | "approved" | "rejected";
      legalName: string | null;
      mcNumber: string | null;
      dotNumber: string;
      riskLevel: "LOW" | "MODERATE" | "HIGH";
      riskScore: number;
      tenderDecision: string;
      disqualifyingConditions: string[];
      /**
       * What the screen could not verify.
       */
      dataGaps: string[];
      screenedAt: string;
      /**
       * How long a screen counts under today's policy.
       */
      maxAgeDays: number;
    } | null;
  };
  /**
   * Unix milliseconds.
   */
  createdAt: number;
  /**
   * Unix milliseconds.
   */
  updatedAt: number;
  customer?: Customer | null;
  carrier?: Carrier | null;
  lastPosition?: Position | null;
}
export interface Customer {
  id: string;
  externalId: string | null;
  name: string;
  email: string | null;
  phone: string | null;
  /**
   * Unix milliseconds.
   */
  createdAt: number;
}
export interface Carrier {
  id: string;
  externalId: string | null;
  name: string;
  email: string | null;
  phone: string | null;
  /**
   * Unix milliseconds.
   */
  createdAt: number;
  mcNumber: string | null;
  dotNumber: string | null;
  scac: string | null;
}
export interface Position {
  latitude: number;
  longitude: number;
  speedKph: number | null;
  heading: number | null;
  /**
   * Unix milliseconds.
   */
  recordedAt: number;
}
export interface CarrierAgreement {
  /**
   * The contractVersionId of the shipments that it priced.
   */
  id: string;
  carrier: string;
  version: number;
  currency: string;
  weightUnit: "lb" | "kg";
  effectiveFrom: string;
  effectiveTo: string | null;
  termCount: number;
  jobId: string;
  createdAt: string;
}
export interface ShipAuditRow {
  id: string;
  trackingNumber: string;
  carrier: string;
  isReturn: boolean;
  shipDate?: string;
  /**
   * The order that has this tracking number.
   */
  orderId: string | null;
  currency: string | null;
  billedAmount: number | null;
  expectedAmount: number | null;
  /**
   * Billed less expected.
   */
  totalVariance: number | null;
  rollupOutcome: "AT_RISK" | "CLEAR" | "NEEDS_REVIEW";
  hasActiveFindings: boolean;
  primaryFindingId: string | null;
  primaryActionability: "DISPUTE_READY" | "REVIEW_REQUIRED" | "BLOCKED" | null;
  primaryHeadline: string | null;
  pricingBlockerSummary: string | null;
  pricingBlockers: {
    code: string;
    headline: string;
    detail: string;
  }[];
  actionabilityCounts: {
    disputeReady: number;
    reviewRequired: number;
    blocked: number;
  };
}
export interface ShipShipmentDetail {
  id: string;
  trackingNumber: string;
  carrier: string;
  isReturn: boolean;
  shipDate?: string;
  /**
   * The order that has this tracking number.
   */
  orderId: string | null;
  currency: string | null;
  billedAmount: number | null;
  expectedAmount: number | null;
  /**
   * Billed less expected.
   */
  totalVariance: number | null;
  rollupOutcome: "AT_RISK" | "CLEAR" | "NEEDS_REVIEW";
  hasActiveFindings: boolean;
  primaryFindingId: string | null;
  primaryActionability: "DISPUTE_READY" | "REVIEW_REQUIRED" | "BLOCKED" | null;
  primaryHeadline: string | null;
  pricingBlockerSummary: string | null;
  pricingBlockers: {
    code: string;
    headline: string;
    detail: string;
  }[];
  actionabilityCounts: {
    disputeReady: number;
    reviewRequired: number;
    blocked: number;
  };
  serviceLevel: string | null;
  zone: string | null;
  invoiceNumber: string | null;
  invoiceDate: string | null;
  actualWeight: number | null;
  billedWeight: number | null;
  billableWeight: number | null;
  weightUnit: "lb" | "kg";
  dimensions: string | null;
  deliveredAt: string | null;
  contractVersionId: string | null;
  charges: {
    invoiceNumber: string | null;
    description: string;
    kind: "transportation" | "fuel" | "accessorial" | "other" | "total";
    amount: number;
    currency: string | null;
    adjustment: boolean;
  }[];
  /**
   * What the audit assumed or could not check.
   */
  notes: string[];
}
export interface ShipFinding {
  id: string;
  shipmentId: string;
  carrier: string;
  trackingNumber: string;
  invoiceNumber: string | null;
  findingType: "AMOUNT_VARIANCE" | "WRONG_BILLED_WEIGHT" | "DUPLICATE_BILLING" | "WAIVED_SURCHARGE" | "LATE_DELIVERY";
  workflowStatus: "OPEN" | "DISPUTED" | "SUBMITTED" | "CARRIER_REVIEW" | "CREDITED" | "REJECTED" | "DISMISSED";
  /**
   * What is claimed. It no longer changes once the finding is disputed.
   */
  amount: number;
  /**
   * What the latest audit supports, after the carrier's credits.
   */
  currentAmount: number;
  currency: string | null;
  headline: string;
  detail: string;
  warnings: string[];
  actionability: "DISPUTE_READY" | "REVIEW_REQUIRED" | "BLOCKED";
  allowedActions: ("dispute" | "dismiss" | "submit" | "carrier-review" | "credit" | "reject" | "reopen")[];
  claimEligibility: "ELIGIBLE" | "INELIGIBLE";
  claimBlockerReason:
    "must_dispute_first" | "workflow_resolved" | "carrier_blocked" | "already_in_active_submission" | null;
  submissionId: string | null;
  creditedAmount: number | null;
  creditConfirmation: CreditConfirmation | null;
  disputedAt: string | null;
  resolvedAt: string | null;
  createdAt: string;
  updatedAt: string;
  explanationExactness?: "EXACT_COMPONENT" | "TOTAL_ONLY" | "ASSUMPTION_BEARING";
  discrepancyExplanation?: DiscrepancyExplanation;
}
export interface CreditConfirmation {
  source: string;
  referenceId: string;
  confirmedAt: string;
  notes?: string | null;
  artifactUrl?: string | null;
}
export interface DiscrepancyExplanation {
  exactness: "EXACT_COMPONENT" | "TOTAL_ONLY" | "ASSUMPTION_BEARING";
  components: {
    component: "transportation" | "fuel" | "accessorials";
    billedAmount: number;
    expectedAmount: number;
    delta: number;
  }[];
  primaryDriver: "transportation" | "fuel" | "accessorials" | null;
  billedBreakdown: {
    transportation: number;
    fuel: number;
    accessorials: number;
    other: number;
  };
  expectedMetadata: {
    zone: string | null;
    billableWeight: number;
    method: string;
    fuelPercent: string | null;
    fuelEstimated: boolean;
    contractVersionId: string | null;
  };
  caveats: string[];
}
export interface ShipAuditEntry {
  type: string;
  at: string;
  actor: string;
  from: string | null;
  to: string;
  [k: string]: unknown;
}
export interface ShipClaimSubmission {
  id: string;
  status: "DRAFT" | "READY" | "SUBMITTED" | "ACKNOWLEDGED" | "CREDIT_CONFIRMED" | "CLOSED" | "FAILED";
  carrier: string;
  currency: string | null;
  amount: number;
  findingIds: string[];
  notes: string | null;
  /**
   * The PDF. Fetch it with your key.
   */
  packetUrl: string | null;
  packetCsvUrl: string | null;
  externalReference: string | null;
  submittedAt: string | null;
  acknowledgedAt: string | null;
  creditConfirmedAt: string | null;
  failedAt: string | null;
  failureReason: string | null;
  createdAt: string;
  updatedAt: string;
}
export interface IssuedApiKey {
  id: string;
  name: string;
  /**
   * The start of the key.
   */
  prefix: string;
  status: "active" | "expired" | "revoked";
  scopes: Scope[];
  allowedAdapters: string[] | null;
  /**
   * The uploads on which allowedAdapters is checked. It is invoices for a key of the first release.
   */
  adapterChecks: "invoices" | "all";
  warehouseId: string | null;
  rateLimitPerMinute: number | null;
  expiresAt: string | null;
  revokedAt: string | null;
  /**
   * The key that this one was rotated into.
   */
  replacedBy: string | null;
  /**
   * The key whose token made this one. Revoking it revokes this one too.
   */
  boundTo: string | null;
  createdAt: string;
  /**
   * The key itself, shown only here.
   */
  apiKey: string;
}
export interface ApiKey {
  id: string;
  name: string;
  /**
   * The start of the key.
   */
  prefix: string;
  status: "active" | "expired" | "revoked";
  scopes: Scope[];
  allowedAdapters: string[] | null;
  /**
   * The uploads on which allowedAdapters is checked. It is invoices for a key of the first release.
   */
  adapterChecks: "invoices" | "all";
  warehouseId: string | null;
  rateLimitPerMinute: number | null;
  expiresAt: string | null;
  revokedAt: string | null;
  /**
   * The key that this one was rotated into.
   */
  replacedBy: string | null;
  /**
   * The key whose token made this one. Revoking it revokes this one too.
   */
  boundTo: string | null;
  createdAt: string;
}
export interface OpenedAccount {
  account: AccountSummary;
  apiKey: string;
}
export interface AccountSummary {
  id: string;
  tenantId: string;
  name: string;
  mode: "sandbox" | "live";
  accessLevel: "not_enabled" | "test" | "live" | "disabled";
  /**
   * The live account that owns this sandbox.
   */
  parentId: string | null;
  /**
   * Null means the default limits.
   */
  rateLimitPerMinute: number | null;
  /**
   * How many API keys may work at once. Null is no cap.
   */
  maxKeys: number | null;
  quotas: Quotas;
  createdAt: string;
}
/**
 * Null is no quota.
 */
export interface Quotas {
  requestsPerMinute: number | null;
  mailsPerDay: number | null;
  modelCallsPerDay: number | null;
}
export interface SandboxState {
  account: AccountSummary;
  seeded: {
    warehouseId: string;
    brokerId: string;
    productIds: string[];
    orderIds: string[];
  } | null;
}
export interface IssuedSession {
  /**
   * Send it as any other key. It is shown only here.
   */
  apiKey: string;
  accountId: string;
  expiresAt: string;
}
export interface CapturedEmail {
  id: string;
  to: string;
  replyTo: string | null;
  subject: string;
  text: string;
  attachments: {
    filename: string;
    sizeBytes: number;
  }[];
  createdAt: string;
}
export interface SignupChallenge {
  sessionId: string;
  status: "PENDING_EMAIL_VERIFICATION";
  planIntent: "sandbox" | "professional";
  verificationExpiresAt: string;
  verificationLastSentAt: string;
  expiresAt: string;
}
export interface SignupSession {
  sessionId: string;
  status: "PENDING_EMAIL_VERIFICATION" | "EMAIL_VERIFIED" | "REVIEW_REQUIRED" | "PROVISIONED" | "FAILED" | "EXPIRED";
  planIntent: "sandbox" | "professional";
  tenantId: string | null;
  /**
   * Always null: the first key comes by mail.
   */
  signUpUrl: null;
  provisioningLeaseActive: boolean;
  reviewReason: string | null;
  failureReason: string | null;
  companyName: string;
  slug: string;
  modules: string[];
  verificationExpiresAt: string | null;
  verificationLastSentAt: string;
  /**
   * When the account's first export completed.
   */
  firstRunCompletedAt: string | null;
  expiresAt: string;
  createdAt: string;
  updatedAt: string;
}
export interface SignupStatus {
  sessionId: string;
  status: "PENDING_EMAIL_VERIFICATION" | "EMAIL_VERIFIED" | "REVIEW_REQUIRED" | "PROVISIONED" | "FAILED" | "EXPIRED";
}
export interface SignupProvisioning {
  sessionId: string;
  status: "PENDING_EMAIL_VERIFICATION" | "EMAIL_VERIFIED" | "REVIEW_REQUIRED" | "PROVISIONED" | "FAILED" | "EXPIRED";
  planIntent: "sandbox" | "professional";
  tenantId: string | null;
  /**
   * Always null: the first key comes by mail.
   */
  signUpUrl: null;
  provisioningLeaseActive: boolean;
  reviewReason: string | null;
  failureReason: string | null;
  tenantSlug: string;
  clerkOrgId: null;
  nextSteps: string[];
}
export interface BillingSetupSession {
  tenantId: string;
  setupIntentId: string;
  /**
   * For Stripe.js, which collects the payment method.
   */
  clientSecret: string;
  stripeCustomerId: string;
  /**
   * True for a sandbox: Stripe does not know these ids.
   */
  simulated: boolean;
}
export interface SignupReview {
  sessionId: string;
  status: "PENDING_EMAIL_VERIFICATION" | "EMAIL_VERIFIED" | "REVIEW_REQUIRED" | "PROVISIONED" | "FAILED" | "EXPIRED";
  planIntent: "sandbox" | "professional";
  tenantId: string | null;
  /**
   * Always null: the first key comes by mail.
   */
  signUpUrl: null;
  provisioningLeaseActive: boolean;
  reviewReason: string | null;
  failureReason: string | null;
  companyName: string;
  slug: string;
  modules: string[];
  verificationExpiresAt: string | null;
  verificationLastSentAt: string;
  /**
   * When the account's first export completed.
   */
  firstRunCompletedAt: string | null;
  expiresAt: string;
  createdAt: string;
  updatedAt: string;
  accountId: string | null;
  adminEmail: string;
  adminFirstName: string | null;
  adminLastName: string | null;
  legalAcceptance: {
    termsVersion: string;
    privacyVersion: string;
    acceptedAt: string;
    ip: string;
    userAgent?: string;
  };
}
export interface Member {
  id: string;
  email: string;
  role: MemberRole;
  /**
   * Null until the first sign-in.
   */
  lastSignInAt: string | null;
  /**
   * Why a mail to this person could not be sent.
   */
  mailFailure: string | null;
  createdAt: string;
}
export interface Session {
  /**
   * Null for an API key.
   */
  member: Member | null;
  scopes: Scope[];
  expiresAt: string | null;
}
export interface QuotaUse {
  quotas: Quotas;
  /**
   * With the account's sandboxes. Only what has a quota is counted.
   */
  usedToday: {
    mails: number;
    modelCalls: number;
  };
  /**
   * Until midnight UTC.
   */
  renewsInSeconds: number;
}
export interface EntryReport {
  status: EntryStatus;
  entryNumber: string | null;
  note: string | null;
  source: "broker" | "api";
  dutyUsd: number | null;
  feesUsd: number | null;
  revision: number;
  reportedAt: string;
  /**
   * It says nothing new, and changed nothing.
   */
  repeated: boolean;
  /**
   * Where the entry now stands.
   */
  entry: {
    status: EntryStatus;
    entryNumber: string | null;
  };
}
export interface ExportDuty {
  /**
   * The one that the duty was reported for, or else the latest.
   */
  revision: number;
  /**
   * Duty and fees. Null if nothing enters the US.
   */
  estimatedUsd: number | null;
  /**
   * Duty and fees. Null until they are reported.
   */
  actualUsd: number | null;
  actualDutyUsd: number | null;
  actualFeesUsd: number | null;
  /**
   * The 25 reported lines that differ most from the estimate. The CSV has them all.
   */
  lines: {
    line: number;
    hsCode: string | null;
    filedHsCode: string | null;
    description: string;
    /**
     * Duty, without fees.
     */
    estimatedUsd: number;
    actualUsd: number;
    cause: "code" | "not_estimated" | "rounding" | "unknown";
  }[];
  warnings: string[];
  data: {
    orderId: string;
    externalId: string;
    storeId: string | null;
    /**
     * Duty and fees. Null if nothing enters the US.
     */
    estimatedUsd: number | null;
    /**
     * Duty and fees. Null until they are reported.
     */
    actualUsd: number | null;
  }[];
  nextCursor: string | null;
}
export interface Article {
  /**
   * The id of its first variant.
   */
  id: string;
  group: string | null;
  sku: string;
  name: string;
  description: string | null;
  category: string | null;
  materials: string | null;
  variantCount: number;
  hsCode: string | null;
  customsDescription: string | null;
  countryOfOrigin: string | null;
  manufacturer: Manufacturer | null;
  usmca: {
    /**
     * Origin criterion: A, B, C or D.
     */
    criterion: string;
  } | null;
  weightKg: number | null;
  /**
   * The schedule's words for its code.
   */
  hsDescription: string | null;
  hsCodeDoubt: string | null;
  /**
   * What at least one variant lacks.
   */
  missing: ("hsCode" | "countryOfOrigin" | "manufacturer" | "customsDescription" | "weightKg")[];
  /**
   * The fields in which its variants differ. Such a field is null, but for the weight.
   */
  mixed: ("hsCode" | "countryOfOrigin" | "manufacturer" | "customsDescription" | "weightKg" | "usmca")[];
  answerCount: number;
  /**
   * Null if there is nothing to accept.
   */
  suggestion: ArticleSuggestion | null;
}
export interface ArticleSuggestion {
  /**
   * Null if nothing matched.
   */
  hsCode: string | null;
  hsDescription: string | null;
  /**
   * What the invoice says once it is accepted.
   */
  customsDescription: string | null;
  /**
   * About the first six digits.
   */
  confidence: number;
  needsReview: boolean;
  source: "approved" | "catalog" | "provided" | "similar" | "retrieval" | "model";
  reason: string;
  /**
   * The one to answer next.
   */
  question: ClassificationQuestion | null;
}
export interface ArticleDuty {
  id: string;
  /**
   * base_only is the schedule's own rate, for an article without an origin.
   */
  status: "authoritative" | "indicative" | "base_only" | "banned" | "unavailable";
  /**
   * All duties together.
   */
  rate: string | null;
  /**
   * If it could make a claim that changes the rate.
   */
  rateWithUsmca: string | null;
  /**
   * The layers, and what is in doubt.
   */
  notes: string[];
}
export interface TroubledTask {
  id: string;
  kind: string;
  state: "overdue" | "repeated" | "dead";
  accountId: string | null;
  exportId: string | null;
  attempts: number;
  lastError: string | null;
  /**
   * When it is due, or when its lease ends. Null if it is dead.
   */
  runAt: string | null;
  diedAt: string | null;
  createdAt: string;
}
export interface WebhookEndpoint {
  id: string;
  accountId: string;
  url: string;
  description: string | null;
  events: string[];
  signature: "standard" | "trailflow" | "dotscreener";
  enabled: boolean;
  disabledReason: string | null;
  previousSecretExpiresAt: string | null;
  createdAt: string;
}
export interface WebhookDelivery {
  /**
   * Sent with every attempt, so that a receiver can tell a repeat.
   */
  id: string;
  endpointId: string;
  eventId: string;
  eventType: string;
  payload: {
    [k: string]: unknown;
  };
  status: "pending" | "succeeded" | "failed";
  failureReason: string | null;
  attempts: {
    at: string;
    durationMs: number;
    responseStatus: number | null;
    /**
     * The start of the receiver's answer.
     */
    responseBody: string | null;
    error: string | null;
  }[];
  nextAttemptAt: string | null;
  createdAt: string;
}
export interface LoadWebhook {
  id: string;
  url: string;
  description: string | null;
  eventTypes: string[];
  enabled: boolean;
  /**
   * Unix milliseconds.
   */
  createdAt: number;
}
export interface ScreenWebhook {
  id: string;
  url: string;
  description: string | null;
  /**
   * Masked, except in the answer that creates the endpoint.
   */
  secret: string;
  enabled: boolean;
  events: string[];
  created_at: string;
}
