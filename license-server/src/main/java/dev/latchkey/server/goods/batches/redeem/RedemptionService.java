package dev.latchkey.server.goods.batches.redeem;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.seats.CodeLookupService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.vouchers.Voucher;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out what a code is, within the limit on guessing, and has it redeemed or claimed. */
@Singleton
public final class RedemptionService {
  private final VoucherRepository vouchers;
  private final LicenseRepository licenses;
  private final VoucherService redeeming;
  private final ClaimService claiming;
  private final CodeLookupService codes;

  RedemptionService(
      VoucherRepository vouchers,
      LicenseRepository licenses,
      VoucherService redeeming,
      ClaimService claiming,
      CodeLookupService codes) {
    this.vouchers = vouchers;
    this.licenses = licenses;
    this.redeeming = redeeming;
    this.claiming = claiming;
    this.codes = codes;
  }

  /**
   * Uses nothing up, and refuses a code that could not be used.
   *
   * @param who null before they have signed in
   */
  public CodePreview preview(CodeEntry entry, @Nullable Redeemer who, Texts texts) {
    return voucherFor(entry)
        .map(voucher -> redeeming.preview(voucher, entry, who, texts))
        .orElseGet(() -> claiming.preview(licenseFor(entry), who, texts));
  }

  /** A repeat by the same account gets the same answer. */
  public Redeemed redeem(CodeEntry entry, Redeemer who, Texts texts) {
    return voucherFor(entry)
        .map(voucher -> redeeming.redeem(voucher, entry, who, texts))
        .orElseGet(() -> claiming.claim(() -> licenseFor(entry), who, texts));
  }

  /** One that is found passes the limit on guessing too. */
  private Optional<Voucher> voucherFor(CodeEntry entry) {
    return vouchers
        .byCode(entry.key())
        .map(found -> codes.get(entry.key(), entry.from(), code -> Optional.of(found)));
  }

  private License licenseFor(CodeEntry entry) {
    License license = codes.get(entry.key(), entry.from(), licenses::byCode);
    if (entry.license() != null) {
      throw Refusal.invalid("redeem_license");
    }
    return license;
  }
}
