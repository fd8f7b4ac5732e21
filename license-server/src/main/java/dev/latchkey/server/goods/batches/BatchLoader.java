package dev.latchkey.server.goods.batches;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.repository.BulkLicenseRepository;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.vouchers.Voucher;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a batch's licenses or vouchers. It first stores any that are missing, which is how a batch
 * is filled, also after a crash half-way or a backup that was taken meanwhile.
 */
@Singleton
public final class BatchLoader {
  /** Counting reads every code of a batch, so a page has few of them. */
  private static final int PAGE = 20;

  private final BatchRepository batches;
  private final LicenseRepository licenses;
  private final BulkLicenseRepository inBulk;
  private final VoucherRepository vouchers;
  private final OrderRepository orders;

  BatchLoader(
      BatchRepository batches,
      LicenseRepository licenses,
      BulkLicenseRepository inBulk,
      VoucherRepository vouchers,
      OrderRepository orders) {
    this.batches = batches;
    this.licenses = licenses;
    this.inBulk = inBulk;
    this.vouchers = vouchers;
    this.orders = orders;
  }

  /** Some batches, newest first, and whether there are older ones. */
  public record Listing(List<BatchView> batches, int page, boolean more) {}

  /** The first page is 1, and is also what null means. */
  public Listing list(@Nullable Integer asked, Texts texts) {
    int page = Fields.number("page", requireNonNullElse(asked, 1), 1, 100_000);
    List<Batch> found = batches.newest((page - 1) * PAGE, PAGE + 1);
    return new Listing(
        found.stream().limit(PAGE).map(batch -> viewOf(batch, texts)).toList(),
        page,
        found.size() > PAGE);
  }

  BatchView viewOf(Batch batch, Texts texts) {
    return BatchView.of(batch, statesOf(batch), texts);
  }

  /** In the order of their numbers. */
  public List<BatchCode> statesOf(Batch batch) {
    Stream<BatchCode> codes = batch.holdsLicenses() ? licenseStates(batch) : voucherStates(batch);
    return codes.sorted(Comparator.comparingInt(BatchCode::number)).toList();
  }

  /** Stores those of the batch's codes that are missing. */
  void fill(Batch batch) {
    List<ActivationCode> codes = batches.codesOf(batch);
    Product product = batch.product();
    if (product.goods() instanceof LicenseTerms terms) {
      // With no order, a term starts at the first activation: these codes may wait on a shelf.
      License.Origin origin =
          new License.Origin(
              product.app(), product.id(), product.name(), terms, null, batch.createdAt(), null);
      inBulk.insertMissing(
          numbers(batch)
              .map(
                  number ->
                      licenses.draft(
                          licenseId(batch, number), codes.get(number - 1), batch.owner(), origin))
              .toList());
    } else {
      vouchers.insertMissing(
          numbers(batch)
              .map(
                  number ->
                      vouchers.draft(
                          batch.id().codeId(number), batch.id().value(), codes.get(number - 1)))
              .toList());
    }
  }

  List<License> licensesOf(Batch batch) {
    return whole(
        batch,
        () -> inBulk.findAll(numbers(batch).map(number -> licenseId(batch, number)).toList()));
  }

  List<Voucher> vouchersOf(Batch batch) {
    return whole(batch, () -> vouchers.inBatch(batch.id().value()));
  }

  private <T> List<T> whole(Batch batch, Supplier<List<T>> read) {
    List<T> found = read.get();
    if (found.size() == batch.count()) {
      return found;
    }
    fill(batch);
    return read.get();
  }

  private Stream<BatchCode> licenseStates(Batch batch) {
    return licensesOf(batch).stream()
        .map(
            license ->
                new BatchCode(
                    numberOf(license.id().value()),
                    batch.stateOf(license),
                    batch.hasPassedOn(license),
                    license.standing().replacedAt() != null,
                    license.id().value()));
  }

  private Stream<BatchCode> voucherStates(Batch batch) {
    List<Voucher> all = vouchersOf(batch);
    List<OrderNo> made =
        all.stream().filter(each -> each.redemption() != null).map(Voucher::orderNo).toList();
    Set<OrderNo> takenBack =
        BulkOperations.find(orders.readAs(Order.class), "_id", made).stream()
            .filter(order -> order.refundedAt() != null)
            .map(Order::no)
            .collect(Collectors.toSet());
    return all.stream()
        .map(
            voucher ->
                new BatchCode(
                    numberOf(voucher.id()),
                    switch (voucher.state()) {
                      case UNUSED -> BatchCode.State.UNUSED;
                      case REDEEMING, REDEEMED ->
                          takenBack.contains(voucher.orderNo())
                              ? BatchCode.State.REVOKED
                              : BatchCode.State.ACTIVE;
                      case REVOKED -> BatchCode.State.REVOKED;
                    },
                    /* claimed= */ false,
                    /* replaced= */ false,
                    voucher.redemption() == null ? null : voucher.orderNo().value()));
  }

  private static Stream<Integer> numbers(Batch batch) {
    return IntStream.rangeClosed(1, batch.count()).boxed();
  }

  private static LicenseId licenseId(Batch batch, int number) {
    return new LicenseId(batch.id().codeId(number));
  }

  private static int numberOf(String codeId) {
    return BatchId.placeOf(codeId).orElseThrow().number();
  }
}
