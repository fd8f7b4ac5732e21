package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.runtime.Startup;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Reads the operator's settings. The console cannot change them. */
@Singleton
final class WebhookModule {
  @Produces
  @Singleton
  @Startup(Environment.CHECK_FIRST)
  TargetRule targetRule(Environment environment) {
    return TargetRule.from(environment);
  }

  @Produces
  @Singleton
  WebhookSender sender(Vertx vertx, TargetRule rule, OutboundHttp calls, Clock clock) {
    return new WebhookSender(vertx, new HttpClientOptions(), rule, calls.deadline(), clock);
  }
}
