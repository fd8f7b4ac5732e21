package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.credits.spending.EntryFilter;
import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.wallet.EntryView;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A page of a buyer's ledger.
 *
 * @param filter as it was asked for
 * @param wallets the units to choose from
 * @param statement the lines that match; null when the filter was refused
 * @param zone the vendor's
 */
public record LedgerPage(
    EntryFilter filter,
    List<WalletView> wallets,
    StatementService.@Nullable Statement statement,
    ZoneId zone) {
  static final String PATH = "/portal/history";

  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

  public List<String> kinds() {
    return EntryFilter.kinds();
  }

  public String timeOf(EntryView entry) {
    return MINUTE.format(entry.at().atZone(zone));
  }

  public String changeOf(EntryView entry) {
    return entry.amount() < 0
        ? "−" + -entry.amount()
        : (entry.amount() > 0 ? "+" : "") + entry.amount();
  }

  /** The same filter, so many pages further back in time. */
  public String address(int pagesOn) {
    return PATH + "?" + filter.queryString(statement == null ? 1 : statement.page() + pagesOn);
  }

  public String newer() {
    return address(-1);
  }

  public String older() {
    return address(1);
  }
}
