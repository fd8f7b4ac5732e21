package dev.latchkey.server.backoffice.integrity;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.credits.spending.CreditGrantService;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.Wallet;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each order of credits has one purchase in the ledger, and each entry there has its wallet. */
final class PackChecks implements GoodsChecks {
  private final MongoDatabase database;
  private final RecordLoader records;
  private final WalletChecks wallets;
  private final IntegrityRule<LedgerEntry> ledger =
      new IntegrityRule<>("ledger", LedgerEntry.class, LedgerEntry::id, this::examineEntries);

  PackChecks(MongoDatabase database, RecordLoader records, WalletChecks wallets) {
    this.database = database;
    this.records = records;
    this.wallets = wallets;
  }

  @Override
  public List<IntegrityRule<?>> rules() {
    return List.of(wallets.rule(), ledger);
  }

  @Override
  public void examine(List<Order> orders, BiConsumer<Order, Violation> found) {

    Set<OrderNo> granted = new HashSet<>();
    records
        .byId(ledger, usualEntries(orders).stream())
        .values()
        .forEach(entry -> granted.add(orderOf(entry)));
    List<Order> others = orders.stream().filter(order -> !granted.contains(order.no())).toList();
    Map<OrderNo, Set<String>> elsewhere = purchases(others.stream().map(Order::no).toList());
    for (Order order : others) {
      if (!elsewhere.containsKey(order.no())) {
        found.accept(
            order,
            Violation.of(Violation.Kind.NOT_GRANTED, order.no(), order.product().id().value()));
      }
    }
  }

  private void examineEntries(List<LedgerEntry> batch, BiConsumer<LedgerEntry, Violation> found) {
    Map<String, Wallet> owners =
        records.byId(wallets.rule(), batch.stream().map(PackChecks::walletOf));
    for (LedgerEntry entry : batch) {
      Wallet wallet = owners.get(walletOf(entry));
      if (wallet == null || entry.number() > wallet.entries()) {
        found.accept(entry, new Violation(Violation.Kind.STRAY_ENTRY, entry.id(), walletOf(entry)));
      }
    }
    examinePurchases(batch.stream().filter(PackChecks::isPurchase).toList(), found);
  }

  private void examinePurchases(
      List<LedgerEntry> entries, BiConsumer<LedgerEntry, Violation> found) {
    Map<OrderNo, Order> paid = records.paid(entries.stream().map(PackChecks::orderOf));
    Set<String> usual = usualEntries(paid.values());
    List<LedgerEntry> unusual = new ArrayList<>();
    for (LedgerEntry entry : entries) {
      Order order = paid.get(orderOf(entry));
      if (order == null
          || !order.product().is(Goods.Kind.PACK)
          || packOf(order).amount() != entry.amount()) {
        found.accept(entry, Violation.of(Violation.Kind.NOT_PAID_FOR, orderOf(entry), entry.id()));
      } else if (!usual.contains(entry.id())) {
        unusual.add(entry);
      }
    }
    Map<OrderNo, Set<String>> all = purchases(unusual.stream().map(PackChecks::orderOf).toList());
    for (LedgerEntry entry : unusual) {
      if (all.getOrDefault(orderOf(entry), Set.of()).size() > 1) {
        found.accept(entry, Violation.of(Violation.Kind.GRANTED_TWICE, orderOf(entry), entry.id()));
      }
    }
  }

  /** The ids that these orders' purchases have, unless an address was corrected afterwards. */
  private Set<String> usualEntries(Collection<Order> orders) {
    Stream<String> addresses =
        orders.stream()
            .filter(order -> order.beneficiary() == null)
            .map(order -> order.email().value());
    Map<Handle, AccountId> accounts = new HashMap<>();
    records
        .where("accounts", Account.class, "handle.name", addresses)
        .forEach(account -> accounts.put(account.handle(), account.id()));
    Set<String> ids = new HashSet<>();
    for (Order order : orders) {
      Beneficiary named = order.beneficiary();
      AccountId account = named != null ? named.account() : accounts.get(Handle.of(order.email()));
      if (account != null && order.product().is(Goods.Kind.PACK)) {
        ids.add(CreditGrantService.entryOfPack(account, packOf(order).unit(), order.no()));
      }
    }
    return ids;
  }

  /**
   * The ids of these orders' purchases in any wallet, by a scan of the ledger. Wallets are read
   * first, since entries move from the one to the other.
   */
  private Map<OrderNo, Set<String>> purchases(List<OrderNo> orders) {
    if (orders.isEmpty()) {
      return Map.of();
    }
    List<LedgerEntry> entries = new ArrayList<>();
    database
        .getCollection("wallets", Wallet.class)
        .find(
            Filters.and(
                Filters.eq("work", Wallet.Work.FORWARD),
                Filters.in("pending.cause.source", orders)))
        .forEach(wallet -> entries.addAll(wallet.pending()));
    database
        .getCollection(ledger.collection(), LedgerEntry.class)
        .find(
            Filters.and(
                Filters.eq("kind", LedgerEntry.Kind.PURCHASE), Filters.in("cause.source", orders)))
        .into(entries);
    return entries.stream()
        .filter(PackChecks::isPurchase)
        .collect(
            Collectors.groupingBy(
                PackChecks::orderOf, Collectors.mapping(LedgerEntry::id, Collectors.toSet())));
  }

  private static CreditPack packOf(Order order) {
    return order.credits().get(0);
  }

  private static boolean isPurchase(LedgerEntry entry) {
    return entry.kind() == LedgerEntry.Kind.PURCHASE;
  }

  private static OrderNo orderOf(LedgerEntry purchase) {
    return new OrderNo(String.valueOf(purchase.cause().source()));
  }

  private static String walletOf(LedgerEntry entry) {
    return Wallet.idOf(entry.account(), entry.unit());
  }
}
