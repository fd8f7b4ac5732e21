package dev.latchkey.server.sales.payments.stripe;

import static java.util.Objects.requireNonNull;

import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.ApiConnectionException;
import com.stripe.exception.StripeException;
import com.stripe.model.HasId;
import com.stripe.model.StripeError;
import com.stripe.net.LiveStripeResponseGetter;
import com.stripe.net.RequestOptions;
import com.stripe.service.V1Services;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import java.util.function.Function;

/** The library, set up for one account, and its failures as causes that are safe to log. */
final class StripeApi {
  static {
    Stripe.enableTelemetry = false;
  }

  private final V1Services services;
  private final Secret key;

  /** Calls to Stripe, and the reading of their replies. */
  interface Exchange<T> {
    T run() throws StripeException;
  }

  StripeApi(StripeSettings settings, OutboundHttp http) {
    services =
        new StripeClient(new LiveStripeResponseGetter(new StripeTransport(settings.api(), http)))
            .v1();
    key = settings.key();
  }

  /** An empty reply would otherwise pass for another system's object, and its event be dropped. */
  static <T extends HasId> T identified(T object) {
    requireNonNull(object.getId());
    return object;
  }

  V1Services v1() {
    return services;
  }

  RequestOptions options() {
    return account().build();
  }

  /** Stripe carries out one request with this key, however many reach it. */
  RequestOptions once(String idempotencyKey) {
    return account().setIdempotencyKey(idempotencyKey).build();
  }

  <T> T attempt(Exchange<T> exchange, Function<String, T> failed) {
    try {
      return exchange.run();
    } catch (StripeException e) {
      return failed.apply(causeOf(e));
    } catch (RuntimeException e) {
      // The library checks no reply: any field of its models may be missing.
      return failed.apply(
          "the reply is incomplete or malformed (" + e.getClass().getSimpleName() + ")");
    }
  }

  /** Not the exception's message, which may hold a whole reply or part of the key. */
  String causeOf(StripeException failure) {
    if (failure instanceof ApiConnectionException) {
      return String.valueOf(failure.getMessage());
    }
    int status = failure.getStatusCode();
    if (status == 401 || status == 403) {
      return "HTTP " + status + ": check " + StripeSettings.KEY + " and its permissions";
    }
    StripeError error = failure.getStripeError();
    String said = error == null ? "the reply is not Stripe's" : String.valueOf(error.getMessage());
    return "HTTP " + status + ": " + PlainText.line(said.replace(key.reveal(), "****"), 200);
  }

  private RequestOptions.RequestOptionsBuilder account() {
    return RequestOptions.builder().setApiKey(key.reveal()).setMaxNetworkRetries(0);
  }
}
