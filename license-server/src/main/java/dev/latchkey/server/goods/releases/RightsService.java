package dev.latchkey.server.goods.releases;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseRules;
import dev.latchkey.server.goods.licenses.seats.CodeLookupService;
import dev.latchkey.server.goods.releases.model.Rights;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.limits.RateLimited;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Finds what a code is good for. One that does not count leaves its caller the public releases. */
@Singleton
public final class RightsService {
  private final CodeLookupService codes;
  private final Clock clock;

  RightsService(CodeLookupService codes, Clock clock) {
    this.codes = codes;
    this.clock = clock;
  }

  /**
   * Somebody who may have presented a code.
   *
   * @param rights what they may have
   * @param license the code's license, if it has one in this app
   * @param problem why the code does not count, or no longer does
   */
  public record Holder(Rights rights, @Nullable License license, @Nullable ErrorCode problem) {
    public static final Holder NOBODY = new Holder(Rights.NONE, null, null);
  }

  public Holder of(@Nullable String pasted, AppId app, ClientAddress from) {
    if (pasted == null || pasted.isBlank()) {
      return Holder.NOBODY;
    }
    try {
      return of(codes.get(pasted, app, from));
    } catch (RateLimited guessing) {
      throw guessing;
    } catch (Refusal unknown) {
      return new Holder(Rights.NONE, null, unknown.code());
    }
  }

  public Holder of(License license) {
    Instant now = clock.instant();
    return new Holder(
        Rights.of(license, now), license, LicenseRules.barTo(license, now).orElse(null));
  }
}
