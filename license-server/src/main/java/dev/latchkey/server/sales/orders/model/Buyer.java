package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import org.jspecify.annotations.Nullable;

/**
 * Who an order is for.
 *
 * @param email where the goods go
 * @param beneficiary null for the account of that address
 * @param lang the language of the mails
 */
public record Buyer(Email email, @Nullable Beneficiary beneficiary, Lang lang) {}
