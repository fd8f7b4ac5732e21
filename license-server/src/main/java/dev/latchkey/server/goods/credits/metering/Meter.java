package dev.latchkey.server.goods.credits.metering;

import dev.latchkey.server.goods.credits.wallet.EntryCause;
import dev.latchkey.server.goods.credits.wallet.Rate;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Unit;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/** Turns one kind of usage into credits, and says who pays them. */
public record Meter(@BsonId String id, Unit unit, Rate rate, Payer payer) {
  /** Who pays. */
  public enum Payer {
    USER,
    /** The owner of the resource that was used. */
    OWNER,
    USER_OR_OWNER,
    NOBODY
  }

  /** As in "3 pages per 10", with this name for its unit. */
  public Message priceIn(String unitName) {
    Long per = rate.per();
    return per == null
        ? Message.of("meter.per_call", rate.credits(), unitName)
        : Message.of("meter.per_many", rate.credits(), unitName, per);
  }

  public Message payerInWords() {
    return Message.of("rules.payer." + EnumNames.name(payer));
  }

  /** Empty when nobody pays and there is no account to log the use in. */
  public Optional<UsageCharge> charge(
      @Nullable Long quantity, @Nullable Account user, @Nullable Account owner) {
    Account paying =
        switch (payer) {
          case USER -> Fields.required("accountId", user);
          case OWNER -> Fields.required("ownerId", owner);
          case USER_OR_OWNER -> user != null ? user : Fields.required("ownerId", owner);
          case NOBODY -> user != null ? user : owner;
        };
    if (paying == null) {
      return Optional.empty();
    }
    Account other = paying.equals(user) ? owner : user;
    return Optional.of(
        new UsageCharge(
            paying,
            unit,
            rate.costOf(quantity),
            payer == Payer.NOBODY,
            new EntryCause(id, other == null ? null : other.id(), null),
            rate));
  }
}
