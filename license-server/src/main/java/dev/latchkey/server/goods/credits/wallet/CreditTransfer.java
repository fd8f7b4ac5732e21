package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.sales.accounts.AccountId;
import java.util.List;

/**
 * Credits on their way to another account. They stay in the old wallet's document until they
 * arrive.
 */
public record CreditTransfer(long number, AccountId to, List<CreditLot> lots, List<Hold> holds) {
  long amount() {
    return lots.stream().mapToLong(CreditLot::remaining).sum()
        + holds.stream().mapToLong(Hold::held).sum();
  }
}
