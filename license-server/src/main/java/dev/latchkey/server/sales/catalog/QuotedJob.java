package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.store.StoredAs;

/**
 * One run on the text of a quote. Only an order's copy of a product has it, with the quoted prices.
 */
@StoredAs("quote")
public record QuotedJob(QuoteId quote) implements Goods {

  @Override
  public Kind kind() {
    return Kind.JOB;
  }
}
