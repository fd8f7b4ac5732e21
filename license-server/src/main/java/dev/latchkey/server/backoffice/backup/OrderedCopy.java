package dev.latchkey.server.backoffice.backup;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.vouchers.Voucher;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.conversions.Bson;

/**
 * Copies a store that has no snapshots and does not stand still. Two rules give the order. What
 * carries a to-do mark comes before what the mark makes, so the copy has the mark or its result.
 * What is referred to comes after what refers to it. Orders and accounts are on both sides, and so
 * are read twice.
 */
final class OrderedCopy {
  private static final String ORDERS = "orders";
  private static final String ACCOUNTS = "accounts";

  /** What a payment makes, apart from credits. Each must have its order in the copy. */
  private static final List<String> GOODS =
      List.of("subscriptions", "subscription_orders", "jobs", "licenses");

  private final DirectStore store;
  private final DocumentSink sink;
  private final Clock clock;
  private final Set<String> copied = new HashSet<>(WalletCopy.COLLECTIONS);

  OrderedCopy(DirectStore store, DocumentSink sink, Clock clock) {
    this.store = store;
    this.sink = sink;
    this.clock = clock;
  }

  void run() {
    // First: should a migration begin meanwhile, the restore then runs it on all that was copied.
    each(
        MetaDocuments.COLLECTION,
        MetaDocuments.FORMAT,
        format -> sink.add(MetaDocuments.COLLECTION, format));
    CompactIdSet paid =
        copyNoting(ORDERS, Filters.exists("paidAt"), OrderedCopy::withoutMovingKeys);
    CompactIdSet accounts = copyNoting(ACCOUNTS, Filters.empty(), account -> account);
    GOODS.forEach(this::copy);
    // Before the rest of the orders, and before its files.
    copy("invoices");
    CompactIdSet packs = CompactIdSet.from(note -> new WalletCopy(store, sink, note).run(clock));
    copyRest(ORDERS, paid, order -> toFinishAgain(withoutMovingKeys(order), packs));

    each(
        VoucherRepository.COLLECTION,
        Filters.empty(),
        voucher -> sink.add(VoucherRepository.COLLECTION, toRedeemAgain(voucher)));
    copyRest(ACCOUNTS, accounts, OrderedCopy::toMergeAgain);
    each(
        MetaDocuments.COLLECTION,
        Filters.nor(MetaDocuments.FORMAT),
        other -> sink.add(MetaDocuments.COLLECTION, other));
    store.collectionNames().stream().filter(name -> !copied.contains(name)).forEach(this::copy);
  }

  /** These move from order to order, and two copied with the same one would break an index. */
  private static BsonDocument withoutMovingKeys(BsonDocument order) {
    order.remove("submitKey");
    order.remove("handTradeNo");
    return order;
  }

  /**
   * An order that was paid during the copy may have been delivered behind its back. A pack that the
   * copy has is not delivered again: after a corrected address it would go to a second wallet.
   */
  private static BsonDocument toFinishAgain(BsonDocument order, CompactIdSet packs) {
    if (order.containsKey("refundedAt")) {
      return marked(order, Order.Work.TAKE_BACK);
    }
    return order.containsKey("paidAt") && !packs.has(order)
        ? marked(order, Order.Work.DELIVER)
        : order;
  }

  private static BsonDocument marked(BsonDocument order, Order.Work work) {
    return order.append("work", new BsonString(work.name())).append("workAt", new BsonDateTime(0));
  }

  private static BsonDocument toMergeAgain(BsonDocument account) {
    return account.containsKey("mergedInto")
        ? account.append("merging", new BsonString("set"))
        : account;
  }

  /** Its order may have been stored after the orders were copied. */
  private static BsonDocument toRedeemAgain(BsonDocument voucher) {
    return voucher.containsKey("redemption")
        ? voucher.append("state", new BsonString(Voucher.State.REDEEMING.name()))
        : voucher;
  }

  private void copy(String name) {
    each(name, Filters.empty(), document -> sink.add(name, document));
  }

  private CompactIdSet copyNoting(String name, Bson filter, UnaryOperator<BsonDocument> edit) {
    return CompactIdSet.from(
        note ->
            each(
                name,
                filter,
                document -> {
                  note.accept(CompactIdSet.of(document));
                  sink.add(name, edit.apply(document));
                }));
  }

  private void copyRest(String name, CompactIdSet done, UnaryOperator<BsonDocument> edit) {
    each(
        name,
        Filters.empty(),
        document -> {
          if (!done.has(document)) {
            sink.add(name, edit.apply(document));
          }
        });
  }

  private void each(String name, Bson filter, Consumer<BsonDocument> action) {
    copied.add(name);
    store.collection(name).find(filter).batchSize(1_000).forEach(action);
  }
}
