package dev.latchkey.server.sales.orders.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bson.conversions.Bson;

/**
 * The paid orders that belong to an account: those under its address, and those that were placed
 * while signed in to it. Naming an account without being signed in proves nothing.
 */
@Singleton
public final class AccountOrderQuery {
  private static final String ACCOUNT = "beneficiary.account";

  private final MongoCollection<Order> orders;
  private final AccountRepository accounts;

  AccountOrderQuery(OrderRepository orders, AccountRepository accounts) {
    this.orders = orders.collection();
    this.accounts = accounts;

    this.orders.createIndex(Indexes.ascending(ACCOUNT), new IndexOptions().sparse(true));
  }

  /** Newest first. Two queries, since the embedded store would scan for an "or". */
  public List<Order> paidOf(Account account, int skip, int limit) {
    Email address = Beneficiary.addressOf(account);

    return Stream.concat(
            paidUnder(address, skip + limit).stream(),
            newest(elsewhere(account), skip + limit).stream())
        .sorted(
            Comparator.comparing(Order::createdAt)
                .thenComparing(order -> order.no().value())
                .reversed())
        .skip(skip)
        .limit(limit)
        .toList();
  }

  /** Newest first. Anyone can place an order under any address, so unpaid ones are not theirs. */
  public List<Order> paidUnder(Email address, int limit) {
    return newest(Filters.eq("email", address), limit);
  }

  /** Those that its owner had sent to another address, newest first. */
  public List<Order> paidElsewhere(Account account) {
    return newest(elsewhere(account), Integer.MAX_VALUE);
  }

  public boolean belongsTo(Order order, Account account) {
    Beneficiary buyer = order.beneficiary();

    return order.email().equals(Beneficiary.addressOf(account))
        || (buyer != null && buyer.proven() && idsOf(account).contains(buyer.account()));
  }

  /** Leaves out what a license merged into it, because that may have been a colleague's account. */
  public List<AccountId> idsOf(Account account) {
    return account.allIds().stream()
        .filter(id -> id.equals(account.id()) || !accounts.wasMergedByAnother(id, null))
        .toList();
  }

  private Bson elsewhere(Account account) {
    return Filters.and(
        Filters.in(ACCOUNT, idsOf(account)),
        Filters.eq("beneficiary.proven", true),
        Filters.ne("email", Beneficiary.addressOf(account)));
  }

  private List<Order> newest(Bson filter, int limit) {
    return orders
        .find(Filters.and(filter, Filters.exists("paidAt")))
        .sort(Sorts.descending("createdAt", "_id"))
        .limit(limit)
        .into(new ArrayList<>());
  }
}
