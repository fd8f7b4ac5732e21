package dev.latchkey.sandbox.epay;

import dev.latchkey.sandbox.web.LocalHttp;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Delivers notices. As at the real gateway, only the reply's body counts, not its status. */
public final class Notifier implements AutoCloseable {
  private static final Pattern ACKNOWLEDGED = Pattern.compile("success|SUCCESS|Success");

  private final LocalHttp http;
  private final List<Duration> retryGaps;
  private final ScheduledExecutorService retries =
      new ScheduledThreadPoolExecutor(1, new ThreadPoolExecutor.DiscardPolicy());

  public Notifier(LocalHttp http, List<Duration> retryGaps) {
    this.http = http;
    this.retryGaps = retryGaps;
  }

  /** Makes the first attempt before it returns, and any others in the background. */
  void deliver(URI notice) {
    attempt(notice, 0);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // An attempt deals with its own failure.
  private void attempt(URI notice, int failures) {
    if (!isAcknowledged(notice) && failures < retryGaps.size()) {
      long gap = retryGaps.get(failures).toMillis();
      retries.schedule(() -> attempt(notice, failures + 1), gap, TimeUnit.MILLISECONDS);
    }
  }

  private boolean isAcknowledged(URI notice) {
    try {
      return ACKNOWLEDGED.matcher(http.send(HttpRequest.newBuilder(notice)).body()).find();
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    retries.shutdownNow();
  }
}
