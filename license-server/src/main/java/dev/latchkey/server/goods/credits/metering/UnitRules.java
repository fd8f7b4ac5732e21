package dev.latchkey.server.goods.credits.metering;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Unit;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * How one unit of credits is given and spent.
 *
 * @param unit which
 * @param name what buyers see
 * @param freePerWeek given each Monday in the vendor's time zone, and lapsing with the week
 * @param signUpGift given once to each account made since {@code giftSince}
 * @param giftSince when that gift was switched on
 * @param firstPurchaseGift given with an account's first purchase of this unit
 * @param order which credits are spent first
 * @param metered when false, uses are logged and cost nothing
 */
public record UnitRules(
    @BsonId Unit unit,
    Translations name,
    long freePerWeek,
    long signUpGift,
    Instant giftSince,
    long firstPurchaseGift,
    List<CreditLot.Kind> order,
    boolean metered) {
  static UnitRules plain(Unit unit) {
    return new UnitRules(
        unit,
        new Translations(Map.of("en", unit.value())),
        0,
        0,
        Instant.EPOCH,
        0,
        List.of(CreditLot.Kind.values()),
        true);
  }

  public boolean waives(Account account) {
    return !metered || account.exemption() != null;
  }
}
