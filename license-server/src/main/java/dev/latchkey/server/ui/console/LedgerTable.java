package dev.latchkey.server.ui.console;

import dev.latchkey.server.goods.credits.spending.EntryFilter;
import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.wallet.EntryView;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.platform.http.EnumNames;
import java.util.List;
import java.util.Set;

/** A page of an account's ledger, with the filter that chose it. */
public record LedgerTable(
    EntryFilter filter, StatementService.Statement statement, List<WalletView> wallets) {
  /** The source of any other kind is a meter, a caller's label or a member of staff. */
  private static final Set<LedgerEntry.Kind> FROM_ORDERS =
      Set.of(
          LedgerEntry.Kind.PURCHASE,
          LedgerEntry.Kind.BONUS,
          LedgerEntry.Kind.ALLOWANCE,
          LedgerEntry.Kind.REFUND,
          LedgerEntry.Kind.EXPIRY);

  public List<String> kinds() {
    return EntryFilter.kinds();
  }

  public boolean hasOrder(EntryView entry) {
    return entry.source() != null
        && FROM_ORDERS.contains(EnumNames.parse("kind", LedgerEntry.Kind.class, entry.kind()));
  }

  /** Whether it was priced at something other than it took: waived, late, or a hold. */
  public boolean showsCost(EntryView entry) {
    return entry.cost() > 0 && entry.cost() != -entry.amount();
  }

  public String newer() {
    return filter.queryString(statement.page() - 1);
  }

  public String older() {
    return filter.queryString(statement.page() + 1);
  }
}
