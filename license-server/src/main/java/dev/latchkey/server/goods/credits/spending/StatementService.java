package dev.latchkey.server.goods.credits.spending;

import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.BucketOptions;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.goods.credits.wallet.EntryView;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.LedgerRepository;
import dev.latchkey.server.goods.credits.wallet.Wallet;
import dev.latchkey.server.goods.credits.wallet.WalletWorker;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Unit;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/** Reads one account's ledger, with that of the accounts that were merged into it. */
@Singleton
public final class StatementService {
  private static final int PAGE = 50;
  private static final int TREND_DAYS = 30;

  private final LedgerRepository ledger;
  private final WalletWorker walletWorker;
  private final SpendingService spending;
  private final Vendor vendor;
  private final Clock clock;

  StatementService(
      LedgerRepository ledger,
      WalletWorker walletWorker,
      SpendingService spending,
      Vendor vendor,
      Clock clock) {
    this.ledger = ledger;
    this.walletWorker = walletWorker;
    this.spending = spending;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** Fifty lines, newest first, and whether there are older ones. */
  public record Statement(List<EntryView> entries, int page, boolean more) {
    public Statement forOwner() {
      return new Statement(entries.stream().map(EntryView::forOwner).toList(), page, more);
    }
  }

  /** The net change of the day that begins at {@code start}. */
  public record DayChange(@BsonId Instant start, long amount) {}

  public Statement of(Account account, EntryFilter filter) {
    walletWorker.bringUpToDate(account.id());
    List<LedgerEntry> found =
        ledger
            .readAs(LedgerEntry.class)
            .find(
                Filters.and(Filters.in("account", account.allIds()), filter.toQuery(vendor.zone())))
            .sort(Sorts.descending("at", "number"))
            .skip((filter.pageNumber() - 1) * PAGE)
            .limit(PAGE + 1)
            .into(new ArrayList<>());
    return new Statement(
        found.stream().limit(PAGE).map(EntryView::of).toList(),
        filter.pageNumber(),
        found.size() > PAGE);
  }

  /** The last 30 days, worked back from today's balance. */
  public BalanceTrend trend(Account account, Unit unit) {
    Wallet wallet = spending.current(account, unit);
    walletWorker.forward(wallet);
    LocalDate today = vendor.dayOf(clock.instant());
    LocalDate first = today.minusDays(TREND_DAYS - 1);
    List<Instant> starts =
        first
            .datesUntil(today.plusDays(2))
            .map(day -> day.atStartOfDay(vendor.zone()).toInstant())
            .toList();
    Bson recent =
        Filters.and(
            Filters.eq("account", account.id()),
            Filters.eq("unit", unit),
            Filters.lte("number", wallet.entries()),
            Filters.gte("at", starts.get(0)),
            Filters.lt("at", starts.get(TREND_DAYS)));
    Map<Instant, Long> changes = new HashMap<>();
    ledger
        .readAs(DayChange.class)
        .aggregate(
            List.of(
                Aggregates.match(recent),
                Aggregates.bucket(
                    "$at",
                    starts,
                    new BucketOptions().output(Accumulators.sum("amount", "$amount")))))
        .forEach(day -> changes.put(day.start(), day.amount()));
    Deque<Long> balances = new ArrayDeque<>();
    long balance = wallet.balance();
    for (int day = TREND_DAYS - 1; day >= 0; day--) {
      balances.addFirst(balance);
      balance -= changes.getOrDefault(starts.get(day), 0L);
    }
    return new BalanceTrend(first, today, List.copyOf(balances));
  }
}
