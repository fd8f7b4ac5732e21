package dev.latchkey.server.platform.http;

import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;

/** How long an outside service has to answer. Not final, so that tests can hurry a silent one. */
@Startup(Environment.CHECK_FIRST)
@Singleton
public class CallDeadline {
  private final Duration configured;

  public CallDeadline(Environment environment) {
    configured = Duration.ofSeconds(environment.number("LATCHKEY_CALL_SECONDS", 1, 15, 10));
  }

  public Duration get() {
    return configured;
  }
}
