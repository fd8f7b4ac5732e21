package dev.latchkey.server.goods.licenses.seats;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/**
 * Finds the license of a code that is presented without a device, within the limits on guessing.
 */
@Singleton
public final class CodeLookupService {
  private final LicenseRepository licenses;
  private final CodeThrottle throttle;

  CodeLookupService(LicenseRepository licenses, CodeThrottle throttle) {
    this.licenses = licenses;
    this.throttle = throttle;
  }

  /**
   * Refuses a code that is unknown, or of another app.
   *
   * @param from whose guesses count; null for staff and the vendor's back end
   */
  public License get(@Nullable String pasted, AppId app, @Nullable ClientAddress from) {
    ActivationCode code = DeviceRequest.codeIn(pasted);
    License license = licenses.byCode(code).orElse(null);
    if (license == null) {
      if (from != null) {
        throttle.countWrong(code, from);
      }
      throw new Refusal(code.failsCheck() ? ErrorCode.CODE_MISTYPED : ErrorCode.CODE_UNKNOWN);
    }
    if (from != null) {
      throttle.admitGuesser(code, from);
    }
    if (!license.purchase().app().equals(app)) {
      throw new Refusal(ErrorCode.WRONG_APP);
    }
    return license;
  }
}
