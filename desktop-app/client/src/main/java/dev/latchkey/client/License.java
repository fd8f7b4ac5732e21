package dev.latchkey.client;

import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.token.Entitlement;
import dev.latchkey.protocol.token.LicenseClaims;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the server granted to this device, for display. It may have expired: {@link LicenseStatus}
 * says what is unlocked.
 */
public final class License {
  private final StoredLicense stored;
  private final Entitlement entitlement;

  License(StoredLicense stored) {
    this.stored = stored;
    this.entitlement = stored.token().claims().entitlement();
  }

  /** The license's id, which is not its code and is safe to log. */
  public String id() {
    return entitlement.licenseId();
  }

  public String productId() {
    return entitlement.productId();
  }

  /** In English if the vendor gave no name in that language. */
  public String productName(Locale locale) {
    return LicenseClaims.productNamesIn(stored.token()).in(locale);
  }

  public List<String> features() {
    return entitlement.features();
  }

  /** How many devices may use the license. */
  public int seats() {
    return entitlement.seats();
  }

  /** The activation code with all but its end hidden; empty for a trial. */
  public Optional<String> maskedCode() {
    ActivationCode code = stored.code();
    return code == null ? Optional.empty() : Optional.of(code.masked());
  }

  public boolean isTrial() {
    return stored.isTrial();
  }

  /** Whether its seats are leased to whichever computers are running the app. */
  public boolean isFloating() {
    return stored.isFloating();
  }

  /** The last day of the term; empty for a perpetual license. */
  public Optional<LocalDate> validThrough() {
    return Optional.ofNullable(stored.validity().validThrough());
  }

  /** The last day on which it works after its term; empty without a grace period. */
  public Optional<LocalDate> graceThrough() {
    return Optional.ofNullable(stored.conditions().graceThrough());
  }

  /** It covers versions released up to this day; empty for all versions. */
  public Optional<LocalDate> updatesThrough() {
    return Optional.ofNullable(stored.conditions().updatesThrough());
  }

  /** When it locks unless the server confirms it again; empty if it works offline for ever. */
  public Optional<Instant> worksOfflineUntil() {
    return Optional.ofNullable(stored.validity().expiresAt());
  }

  /** When the server last confirmed the license, by the server's clock. */
  public Instant confirmedAt() {
    return stored.validity().issuedAt();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof License license
        && stored.token().token().equals(license.stored.token().token());
  }

  @Override
  public int hashCode() {
    return stored.token().token().hashCode();
  }

  @Override
  public String toString() {
    return "License " + id();
  }
}
