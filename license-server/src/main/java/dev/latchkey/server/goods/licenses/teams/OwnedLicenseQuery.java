package dev.latchkey.server.goods.licenses.teams;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.AccountOrderQuery;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Lists an owner's licenses, of which a company or a reseller has thousands. */
@Singleton
public final class OwnedLicenseQuery {
  private final MongoCollection<Brief> briefs;
  private final MongoCollection<License> licenses;
  private final AccountOrderQuery orders;

  /** As much of a license as it takes to sort it. */
  public record Brief(@BsonId LicenseId id, Source purchase) {}

  /** Codes that were made together have the same. */
  public record Source(ProductId productId, @Nullable OrderNo orderNo, Instant issuedAt) {
    public String key() {
      return orderNo == null
          ? productId.value() + " " + issuedAt.getEpochSecond()
          : orderNo.value();
    }
  }

  OwnedLicenseQuery(Database database, AccountOrderQuery orders) {
    briefs = database.collection("licenses", Brief.class);
    licenses = database.collection("licenses", License.class);
    this.orders = orders;
  }

  /** Newest first. */
  public List<Brief> of(Email owner) {
    return newestFirst(List.of(Filters.eq("owner", owner)));
  }

  /** The same, with the codes that the account bought for another address and may still see. */
  public List<Brief> visibleTo(Account account) {
    return newestFirst(filtersFor(account));
  }

  /** For an export, in several parts. Floating seats may be out of date. */
  public List<Iterable<License>> wholeOf(Account account) {
    return filtersFor(account).stream()
        .<Iterable<License>>map(filter -> licenses.find(filter).batchSize(200))
        .toList();
  }

  private List<Bson> filtersFor(Account account) {
    Map<Email, List<OrderNo>> sentElsewhere =
        orders.paidElsewhere(account).stream()
            .filter(order -> order.details().gift() == null)
            .collect(
                Collectors.groupingBy(
                    Order::email, Collectors.mapping(Order::no, Collectors.toList())));

    List<Bson> filters = new ArrayList<>();
    filters.add(Filters.eq("owner", Beneficiary.addressOf(account)));
    sentElsewhere.forEach((address, bought) -> filters.add(shownToBuyer(address, bought, account)));
    return filters;
  }

  /**
   * No more than the order's page showed its buyer. A replaced code is for its owner alone, and so
   * is one that has moved to somebody else.
   */
  private Bson shownToBuyer(Email address, List<OrderNo> bought, Account account) {
    return Filters.and(
        Filters.eq("owner", address),
        Filters.in("purchase.orderNo", bought),
        Filters.eq("standing.replacedAt", null),
        Filters.or(
            Filters.eq("purchase.subscribed", null),
            Filters.in("purchase.subscribed.account", orders.idsOf(account))));
  }

  private List<Brief> newestFirst(List<Bson> filters) {
    Bson fields =
        Projections.include("purchase.productId", "purchase.orderNo", "purchase.issuedAt");

    return filters.stream()
        .flatMap(filter -> briefs.find(filter).projection(fields).into(new ArrayList<>()).stream())
        .sorted(
            Comparator.comparing((Brief brief) -> brief.purchase().issuedAt())
                .reversed()
                .thenComparing(brief -> brief.id().value()))
        .toList();
  }
}
