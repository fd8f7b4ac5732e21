package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.vouchers.Voucher;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** A voucher has an order if it was redeemed, and only then. */
final class VoucherChecks {
  private final RecordLoader records;

  VoucherChecks(RecordLoader records) {
    this.records = records;
  }

  IntegrityRule<Voucher> rule() {
    return new IntegrityRule<>(
        VoucherRepository.COLLECTION, Voucher.class, Voucher::id, this::examine);
  }

  private void examine(List<Voucher> batch, BiConsumer<Voucher, Violation> found) {
    Map<OrderNo, Order> made = records.paid(batch.stream().map(Voucher::orderNo));
    for (Voucher voucher : batch) {
      boolean hasOrder = made.containsKey(voucher.orderNo());
      if (hasOrder ? voucher.redemption() == null : voucher.state() == Voucher.State.REDEEMED) {
        found.accept(
            voucher, Violation.of(Violation.Kind.VOUCHER_DIFFERS, voucher.orderNo(), voucher.id()));
      }
    }
  }
}
