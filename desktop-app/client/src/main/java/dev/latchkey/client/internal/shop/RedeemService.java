package dev.latchkey.client.internal.shop;

import dev.latchkey.client.internal.account.AccountService;
import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Hands in a reseller's code for the account that this computer uses. A repeat does no harm. */
public final class RedeemService {
  /**
   * What the server did with a code.
   *
   * @param kind {@code plan}, {@code pack}, {@code change}, or {@code license} for one that was
   *     claimed
   * @param code a plan's code to activate, unless it was mailed
   */
  public record Redeemed(String kind, String message, @Nullable String code) {
    @Override
    public String toString() {
      return "Redeemed " + kind;
    }
  }

  private final Transport transport;
  private final AccountService accounts;
  private final LicenseService licensing;

  public RedeemService(Transport transport, AccountService accounts, LicenseService licensing) {
    this.transport = transport;
    this.accounts = accounts;
    this.licensing = licensing;
  }

  /** A code for a change is applied to the license that is held. */
  public Redeemed redeem(String typed, Locale locale) throws ProblemException {
    ActivationCode code = LicenseService.codeIn(typed);
    try {
      return send(code, null, locale);
    } catch (ProblemException e) {
      if (e.code() == ProblemCode.CODE_USED) {
        return repeatChange(code, locale, e);
      }
      // Only now is it known to be a change. The server refuses a license with any other kind.
      e.rethrowUnless(ProblemCode.CHANGE_NOT_APPLICABLE);
      return send(code, licensing.heldCode().text(), locale);
    }
  }

  /** Brings this computer's license up to date with what was redeemed. */
  public void collect(Redeemed redeemed) throws ProblemException {
    if (redeemed.kind().equals("change")) {
      licensing.refresh();
    } else if (redeemed.kind().equals("plan") && redeemed.code() != null) {
      licensing.activate(LicenseService.codeIn(redeemed.code()));
    }
  }

  // The server knows a change for a repeat only if its license comes with it.
  private Redeemed repeatChange(ActivationCode code, Locale locale, ProblemException used)
      throws ProblemException {
    try {
      return send(code, licensing.heldCode().text(), locale);
    } catch (ProblemException e) {
      throw e.isOutage() ? e : used;
    }
  }

  private Redeemed send(ActivationCode code, @Nullable String license, Locale locale)
      throws ProblemException {
    return accounts.withAccount(
        session ->
            transport.send(
                transport
                    .post(
                        "redeem",
                        new JsonBuilder().text("key", code.text()).text("license", license))
                    .header("Authorization", "Bearer " + session.token())
                    .setHeader("Accept-Language", Transport.languageOf(locale)),
                reply -> {
                  if (ErrorCode.LICENSE_REVOKED
                      .wireName()
                      .equals(reply.body().optionalText("code"))) {
                    throw new ProblemException(ProblemCode.NOT_REDEEMABLE);
                  }
                  JsonObject json = ShopProblems.accepted(reply);
                  return new Redeemed(
                      json.text("kind"),
                      // Unsigned, and may end up in a terminal.
                      json.text("message").replaceAll("\\p{Cc}", " "),
                      json.optionalText("licenseKey"));
                }));
  }
}
