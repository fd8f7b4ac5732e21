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
import java.util.Optional;
import java.util.function.Function;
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
    License license = get(DeviceRequest.codeIn(pasted), from, licenses::byCode);
    if (!license.purchase().app().equals(app)) {
      throw new Refusal(ErrorCode.WRONG_APP);
    }
    return license;
  }

  /** Whatever {@code search} finds for the code. If that is nothing, it counts as a wrong guess. */
  public <T> T get(
      ActivationCode code,
      @Nullable ClientAddress from,
      Function<ActivationCode, Optional<T>> search) {
    Optional<T> found = search.apply(code);
    if (from != null && found.isEmpty()) {
      throttle.countWrong(code, from);
    } else if (from != null) {
      throttle.admitGuesser(code, from);
    }
    return found.orElseThrow(
        () -> new Refusal(code.failsCheck() ? ErrorCode.CODE_MISTYPED : ErrorCode.CODE_UNKNOWN));
  }
}
