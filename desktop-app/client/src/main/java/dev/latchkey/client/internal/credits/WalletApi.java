package dev.latchkey.client.internal.credits;

import dev.latchkey.client.internal.account.AccountProblems;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Function;

/** The server's wallet routes. Every change is sent a second time, with its key, if it is lost. */
public final class WalletApi {
  private static final Duration ATTEMPT = Transport.DEADLINE.dividedBy(2);

  private final Transport transport;

  public WalletApi(Transport transport) {
    this.transport = transport;
  }

  <T> T balance(String token, String unit, Locale locale, Function<JsonObject, T> reader)
      throws ProblemException {
    return transport.send(
        transport
            .get(wallet(unit))
            .header("Authorization", "Bearer " + token)
            .setHeader("Accept-Language", Transport.languageOf(locale)),
        reply -> reader.apply(AccountProblems.accepted(reply)));
  }

  boolean check(String token, String unit, long amount) throws ProblemException {
    return transport.send(
        post(token, unit, "check", new JsonBuilder().number("amount", amount)),
        reply -> {
          JsonObject json = AccountProblems.accepted(reply);
          // Some other page's JSON must not pass for a "no".
          if (!json.has("available")) {
            throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
          }
          return json.flag("allowed");
        });
  }

  ChargeResult spend(String token, Usage use, boolean late) throws ProblemException {
    return charge(token, use, "spend", use.key(), amountOf(use).flag("late", late));
  }

  Usage hold(String token, Usage use, Duration time) throws ProblemException {
    return change(
        post(token, use.unit(), "holds", amountOf(use).number("seconds", time.toSeconds())),
        use.key(),
        reply -> {
          // The reply is unsigned, and the id goes into a path.
          String id = AccountProblems.accepted(reply).text("holdId");
          if (!id.matches("\\w[\\w.:-]{0,127}")) {
            throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
          }
          return use.sentWith(token).heldAs(id);
        });
  }

  ChargeResult commit(String token, Usage use) throws ProblemException {
    return charge(
        token, use, "holds/" + use.holdId() + "/commit", use.key() + "-commit", amountOf(use));
  }

  /** For work whose hold ran out before its commit could be sent. */
  ChargeResult spendInPlaceOfHold(String token, Usage use) throws ProblemException {
    return charge(token, use, "spend", use.key() + "-late", amountOf(use).flag("late", true));
  }

  ChargeResult release(String token, Usage use) throws ProblemException {
    return charge(
        token,
        use,
        "holds/" + use.holdId() + "/release",
        use.key() + "-release",
        new JsonBuilder());
  }

  private ChargeResult charge(String token, Usage use, String action, String key, JsonBuilder body)
      throws ProblemException {
    return change(
        post(token, use.unit(), action, body),
        key,
        reply -> {
          JsonObject json = AccountProblems.accepted(reply);
          return new ChargeResult(
              json.number("charged"), OptionalLong.of(json.number("available")));
        });
  }

  private <T> T change(HttpRequest.Builder request, String key, Transport.Reader<T> reader)
      throws ProblemException {
    request.header("Idempotency-Key", key);
    try {
      return transport.send(request, ATTEMPT, reader);
    } catch (ProblemException e) {
      if (!e.isOutage()) {
        throw e;
      }
      return transport.send(request, ATTEMPT, reader);
    }
  }

  private HttpRequest.Builder post(String token, String unit, String action, JsonBuilder body) {
    return transport
        .post(wallet(unit) + "/" + action, body)
        .header("Authorization", "Bearer " + token);
  }

  private static String wallet(String unit) {
    return "accounts/me/wallets/" + unit;
  }

  private static JsonBuilder amountOf(Usage use) {
    return new JsonBuilder().number("amount", use.amount());
  }
}
