package dev.latchkey.server.goods.batches;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.goods.licenses.issuing.LicenseChangeService;
import dev.latchkey.server.goods.licenses.repository.BulkLicenseRepository;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.vouchers.VoucherOrderService;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Issues batches, and revokes their codes. */
@Singleton
final class BatchService {
  private final SecureRandom random = new SecureRandom();
  private final BatchRepository batches;
  private final BatchLoader loader;
  private final ProductRepository catalog;
  private final BulkLicenseRepository inBulk;
  private final LicenseChangeService licenseChanges;
  private final VoucherRepository vouchers;
  private final VoucherOrderService voucherOrders;
  private final Clock clock;

  BatchService(
      BatchRepository batches,
      BatchLoader loader,
      ProductRepository catalog,
      BulkLicenseRepository inBulk,
      LicenseChangeService licenseChanges,
      VoucherRepository vouchers,
      VoucherOrderService voucherOrders,
      Clock clock) {
    this.batches = batches;
    this.loader = loader;
    this.catalog = catalog;
    this.inBulk = inBulk;
    this.licenseChanges = licenseChanges;
    this.vouchers = vouchers;
    this.voucherOrders = voucherOrders;
    this.clock = clock;
  }

  /** What to issue. With {@code claimable} null, it is judged by the rest. */
  record Request(
      ProductId productId,
      Email owner,
      int count,
      @Nullable String name,
      @Nullable Boolean claimable,
      String reason) {
    /** One code with no name is as a rule somebody's own, which a colleague must not take. */
    boolean isForResale() {
      return requireNonNullElse(claimable, name != null || count > 1);
    }

    String digest() {
      String fields =
          String.join(
              "\n",
              productId.value(),
              owner.value(),
              Integer.toString(count),
              requireNonNullElse(name, ""),
              String.valueOf(claimable),
              reason);
      return Bytes.toBase64Url(Bytes.sha256(fields.getBytes(StandardCharsets.UTF_8)));
    }
  }

  /** A repeat with the same id finishes and returns the first one's batch. */
  Batch issue(BatchId id, Request request) {
    Batch batch = batches.insertOrGet(id, () -> draft(id, request));
    if (!batch.request().equals(request.digest())) {
      throw new Refusal(ErrorCode.KEY_REUSED);
    }
    loader.fill(batch);
    return batch;
  }

  /** A code that is activated, claimed or redeemed meanwhile stays. Returns how many it revoked. */
  int revokeUnused(Batch batch) {
    if (!batch.holdsLicenses()) {
      loader.vouchersOf(batch);
      return vouchers.revokeUnusedIn(batch.id().value());
    }
    return inBulk.revokeAll(
        () ->
            loader.licensesOf(batch).stream()
                .filter(license -> batch.stateOf(license) == BatchCode.State.UNUSED));
  }

  /** Used or not. What a redeemed code gave is taken back. */
  void revoke(Batch batch, int number, String reason) {
    if (loader.statesOf(batch).get(number - 1).state() == BatchCode.State.REVOKED) {
      throw Refusal.invalid("batch_code_revoked", number).at("number");
    }
    String id = batch.id().codeId(number);
    if (batch.holdsLicenses()) {
      licenseChanges.revoke(new LicenseId(id));
    } else if (!vouchers.tryRevoke(id)) {
      voucherOrders.takeBack(vouchers.get(id), reason);
    }
  }

  void setClaimable(Batch batch, boolean claimable) {
    if (!batch.holdsLicenses()) {
      throw Refusal.invalid("batch_claimable");
    }
    if (!batches.trySetClaimable(batch.id(), claimable)) {
      throw Refusal.invalid("batch_unchanged");
    }
  }

  private Batch draft(BatchId id, Request request) {
    Product product = catalog.get(request.productId());
    if (product.is(Goods.Kind.JOB)) {
      throw Refusal.invalid("batch_of_jobs").at("productId");
    }
    boolean licenses = product.is(Goods.Kind.LICENSE);
    if (!licenses && request.claimable() != null) {
      throw Refusal.invalid("batch_claimable").at("claimable");
    }
    String prefix = product.goods() instanceof LicenseTerms terms ? terms.codePrefix() : null;
    return new Batch(
        id,
        request.digest(),
        request.name(),
        product,
        request.owner(),
        request.count(),
        batches.seal(
            Stream.generate(() -> ActivationCode.generate(prefix, random)).limit(request.count())),
        licenses && request.isForResale(),
        clock.instant());
  }
}
