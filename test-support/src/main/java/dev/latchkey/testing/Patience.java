package dev.latchkey.testing;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/**
 * How tests wait: they look often, so that an idle machine is quick, and give up late, so that a
 * busy one is only slow. JUnit finds this class as a service, and it sets Awaitility's defaults.
 */
public final class Patience implements LauncherSessionListener {
  public static final Duration LIMIT =
      Duration.ofSeconds(Long.parseLong(System.getenv().getOrDefault("TEST_PATIENCE", "120")));
  public static final Duration INTERVAL = Duration.ofMillis(20);

  @Override
  public void launcherSessionOpened(LauncherSession session) {
    Awaitility.setDefaultTimeout(LIMIT);
    Awaitility.setDefaultPollDelay(Duration.ZERO);
    Awaitility.setDefaultPollInterval(INTERVAL);
  }
}
