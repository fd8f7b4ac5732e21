package dev.latchkey.server.goods.batches.redeem;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.batches.Batch;
import dev.latchkey.server.goods.batches.BatchId;
import dev.latchkey.server.goods.batches.BatchRepository;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a reseller's license to whoever has its code and has proved an address. The reseller knows
 * the code too, so a claim does not join the license to the claimant's account.
 */
@Singleton
final class ClaimService {
  private final BatchRepository batches;
  private final LicenseRepository licenses;

  private final Outbox outbox;

  ClaimService(BatchRepository batches, LicenseRepository licenses, Outbox outbox) {

    this.batches = batches;
    this.licenses = licenses;

    this.outbox = outbox;
  }

  CodePreview preview(License license, @Nullable Redeemer who, Texts texts) {
    Email address = who == null ? null : who.provenAddress();
    if (address != null && isTheirs(license, address)) {
      return CodePreview.of(outcome(license, address, texts));
    }
    requireClaimable(license);
    return new CodePreview(
        Goods.Kind.LICENSE.key(),
        texts.of(license.purchase().productName()),
        false,
        List.of(),
        null);
  }

  /** The license is read again whenever something else changed it first. */
  Redeemed claim(Supplier<License> read, Redeemer who, Texts texts) {
    while (true) {
      License license = read.get();
      Email address = who.provenAddress();
      if (address != null && isTheirs(license, address)) {
        return outcome(license, address, texts);
      }
      requireClaimable(license);
      if (address == null) {
        throw Refusal.because(ErrorCode.ADDRESS_UNPROVEN, "redeem.needs_address");
      }
      if (licenses.tryClaim(license, address)) {
        outbox.withdrawQuoting(license.owner(), licenses.codeOf(license).text());
        return outcome(license, address, texts);
      }
    }
  }

  private static boolean isTheirs(License license, Email address) {
    return license.owner().equals(address) && !license.isRevoked();
  }

  private void requireClaimable(License license) {
    if (license.standing().state() != LicenseStanding.State.ACTIVE) {
      throw new Refusal(
          license.isRevoked() ? ErrorCode.LICENSE_REVOKED : ErrorCode.LICENSE_SUSPENDED);
    }
    if (license.isUnclaimed()) {
      return;
    }
    Batch batch =
        BatchId.placeOf(license.id().value())
            .flatMap(place -> batches.find(place.batch()))
            .filter(Batch::claimable)
            .orElseThrow(() -> Refusal.because(ErrorCode.FORBIDDEN, "redeem.not_claimable"));
    if (batch.hasPassedOn(license)) {
      throw Refusal.because(ErrorCode.CODE_USED, "redeem.claimed_already");
    }
  }

  private static Redeemed outcome(License license, Email owner, Texts texts) {
    return new Redeemed(
        Goods.Kind.LICENSE.key(),
        license.purchase().productId().value(),
        texts.of(license.purchase().productName()),
        texts.get("redeem.done.license", owner.value()),
        null,
        null,
        null);
  }
}
