package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.LedgerRepository;
import dev.latchkey.server.goods.credits.wallet.WalletRepository;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.Unit;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.bson.Document;
import org.bson.codecs.pojo.annotations.BsonId;

/** Has the database add up the credits' ledger, which is too long to read. */
@Singleton
public final class CreditTotalsQuery {
  private final MongoCollection<Moved> entries;
  private final MongoCollection<Owed> wallets;
  private final UnitRepository units;
  private final Vendor vendor;

  /** What entries are grouped by. */
  public record Group(Unit unit, LedgerEntry.Kind kind) {}

  /** The sum of a group's entries. */
  public record Moved(@BsonId Group group, long amount) {}

  /** The sum of a unit's balances. */
  public record Owed(@BsonId Unit unit, long amount) {}

  CreditTotalsQuery(
      LedgerRepository ledger, WalletRepository wallets, UnitRepository units, Vendor vendor) {
    this.entries = ledger.readAs(Moved.class);
    this.wallets = wallets.readAs(Owed.class);
    this.units = units;
    this.vendor = vendor;
  }

  /** For each unit that has a wallet, in alphabetical order. */
  public List<CreditFigures> figures(DateRange days, Texts texts) {
    Map<Group, Long> moved = moved(days);
    return wallets
        .aggregate(List.of(Aggregates.group("$unit", Accumulators.sum("amount", "$balance"))))
        .into(new ArrayList<>())
        .stream()
        .sorted(Comparator.comparing(owed -> owed.unit().value()))
        .map(owed -> figures(owed, moved, texts))
        .toList();
  }

  private Map<Group, Long> moved(DateRange days) {
    return entries
        .aggregate(
            List.of(
                Aggregates.match(
                    Filters.and(
                        Filters.gte("at", DateRange.startOf(days.from(), vendor.zone())),
                        Filters.lt("at", DateRange.endOf(days.to(), vendor.zone())))),
                Aggregates.group(
                    new Document("unit", "$unit").append("kind", "$kind"),
                    Accumulators.sum("amount", "$amount"))))
        .into(new ArrayList<>())
        .stream()
        .collect(Collectors.toMap(Moved::group, Moved::amount));
  }

  private CreditFigures figures(Owed owed, Map<Group, Long> moved, Texts texts) {
    ToLongFunction<LedgerEntry.Kind> sum =
        kind -> moved.getOrDefault(new Group(owed.unit(), kind), 0L);
    return new CreditFigures(
        owed.unit().value(),
        texts.of(units.get(owed.unit()).name()),
        sum.applyAsLong(LedgerEntry.Kind.PURCHASE),
        sum.applyAsLong(LedgerEntry.Kind.BONUS),
        sum.applyAsLong(LedgerEntry.Kind.ALLOWANCE),
        sum.applyAsLong(LedgerEntry.Kind.MANUAL),
        -sum.applyAsLong(LedgerEntry.Kind.USE),
        -sum.applyAsLong(LedgerEntry.Kind.REFUND),
        -sum.applyAsLong(LedgerEntry.Kind.EXPIRY),
        owed.amount());
  }
}
