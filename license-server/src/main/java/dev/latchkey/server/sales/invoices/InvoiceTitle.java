package dev.latchkey.server.sales.invoices;

import org.jspecify.annotations.Nullable;

/**
 * Whom a 发票 is made out to.
 *
 * @param name the 抬头
 * @param taxNumber null for a person
 * @param special a 专票, in place of a 普票
 * @param address the registered one; this and the rest are optional, and only a company has them
 * @param phone the registered one
 * @param bank where the company has its account
 * @param bankAccount the account's number
 */
public record InvoiceTitle(
    String name,
    @Nullable TaxNumber taxNumber,
    boolean special,
    @Nullable String address,
    @Nullable String phone,
    @Nullable String bank,
    @Nullable String bankAccount) {}
