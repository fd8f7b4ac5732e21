package dev.latchkey.server.ui.console.support;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.credits.spending.EntryFilter;
import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.wallet.EntryView;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.platform.errors.Problem;
import dev.latchkey.server.platform.http.EnumNames;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A page of an account's ledger, with the filter that chose it, or what is wrong with that. */
public record LedgerTable(
    EntryFilter filter,
    StatementService.Statement statement,
    List<WalletView> wallets,
    @Nullable Problem problem) {
  /** The source of any other kind is a meter, a caller's label or a member of staff. */
  private static final Set<LedgerEntry.Kind> FROM_ORDERS =
      Set.of(
          LedgerEntry.Kind.PURCHASE,
          LedgerEntry.Kind.BONUS,
          LedgerEntry.Kind.ALLOWANCE,
          LedgerEntry.Kind.REFUND,
          LedgerEntry.Kind.EXPIRY);

  /** Null for a field that is in order. */
  public @Nullable String problemAt(String field) {
    return problem == null || !field.equals(problem.field())
        ? null
        : requireNonNullElse(problem.hint(), problem.detail());
  }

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
