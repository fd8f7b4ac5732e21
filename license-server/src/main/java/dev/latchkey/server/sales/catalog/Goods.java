package dev.latchkey.server.sales.catalog;

/** What a payment for a product buys. */
public sealed interface Goods permits LicenseTerms, CreditPack, Plan, JobTerms, QuotedJob {}
