package dev.latchkey.server.harness;

import dev.latchkey.server.platform.http.CallDeadline;
import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.test.Mock;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Long enough for a stand-in on a busy machine, and short while one is known to stay silent. */
@Mock
@Singleton
public class AdjustableDeadline extends CallDeadline {
  private volatile boolean shortened;

  AdjustableDeadline(Environment environment) {
    super(environment);
  }

  public void shorten(boolean on) {
    shortened = on;
  }

  @Override
  public Duration get() {
    return shortened ? Duration.ofMillis(300) : super.get();
  }
}
